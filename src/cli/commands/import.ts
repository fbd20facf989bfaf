import { isObject } from '../../errors.js'
import { readText, refuseOverwriting, writeText } from '../files.js'
import { isModulePath } from '../load.js'
import { moduleText } from '../module-text.js'
import type { Json } from '../openapi/parameters.js'
import { readOpenApi } from '../openapi/read.js'
import { remarkLines } from '../openapi/remarks.js'
import type { Command } from '../options.js'
import { count, printable } from '../report.js'
import { messageOf, UsageError } from '../usage-error.js'

async function parseDocument(file: string): Promise<Json> {
  const text = readText(file)
  let document: unknown
  try {
    // The check for repeated keys takes time by the square of their number.
    const options = { merge: true, uniqueKeys: false, maxAliasCount: 100_000, logLevel: 'error' } as const
    document =
      text.trimStart()[0] === '{' && !/\.ya?ml$/i.test(file)
        ? JSON.parse(text)
        : (await import('yaml')).parse(text, options)
  } catch (error) {
    throw new UsageError(`cannot parse ${file}: ${messageOf(error)}`)
  }
  if (!isObject(document) || !(/^3\b/.test(`${document.openapi}`) || /^2\b/.test(`${document.swagger}`))) {
    throw new UsageError(`${file} is not an OpenAPI 3 or Swagger 2 document`)
  }
  if (!isObject(document.paths)) throw new UsageError(`${file} has no paths`)
  return document
}

export const importTable: Command = {
  operands: ['OPENAPI'],
  flags: ['out'],
  summary: 'write a typed table from OpenAPI 3 or Swagger 2, in JSON or YAML',
  example: 'openapi.yaml --out src/api.ts',
  async run([file], { out = '' }) {
    if (!isModulePath(out)) throw new UsageError('import needs --out with a .ts or .js file')
    const { routes, base, remarks } = readOpenApi(await parseDocument(file))
    refuseOverwriting(file, out)
    writeText(out, moduleText({ routes, base }))
    return {
      json: { out, routes: routes.length, base, ...remarks },
      lines: [
        ...remarkLines(remarks),
        `Wrote ${count(routes.length, 'route')}${base && ` under ${base}`} to ${out}`,
      ].map(printable),
    }
  },
}
