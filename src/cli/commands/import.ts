import { setFlagsFromString } from 'node:v8'
import { attempt } from '../../values/custom.js'
import { refuseOverwriting, writeText } from '../files.js'
import { isModulePath } from '../load.js'
import { moduleText } from '../module-text.js'
import { openDescription } from '../openapi/import/description.js'
import { isMap } from '../openapi/import/json.js'
import { readDescription } from '../openapi/import/read.js'
import { remarkLines } from '../openapi/remarks.js'
import type { Command } from '../options.js'
import { count, printable } from '../report.js'
import { UsageError } from '../usage-error.js'

export const importTable: Command = {
  operands: ['OPENAPI'],
  flags: ['out'],
  summary: 'write a typed table from OpenAPI 3 or Swagger 2, in JSON or YAML',
  example: 'openapi.yaml --out src/api.ts',
  async run([file], { out = '' }) {
    if (!isModulePath(out)) throw new UsageError('import needs --out with a .ts or .js file')
    // Left to itself, V8 lets the heap grow to four times what is live: about 500 MB for 10 MB of YAML.
    attempt(() => setFlagsFromString('--heap-growing-percent=30'))
    const description = await openDescription(file)
    if (!isMap(description.root.paths ?? description.root['x-ms-paths'])) throw new UsageError(`${file} has no paths`)
    const { tables, remarks } = readDescription(description)
    const [main, ...others] = tables
    refuseOverwriting(file, out)
    writeText(out, moduleText(main, others))
    return {
      json: {
        out,
        routes: main.routes.length,
        base: main.base,
        tables: tables.map(({ name, base, routes }) => ({ name, base, routes: routes.length })),
        ...remarks,
      },
      lines: [
        ...remarkLines(remarks),
        ...tables.map(({ name, base, routes }, index) => {
          const place = index ? `${out}, as ${name}` : out
          return `Wrote ${count(routes.length, 'route')}${base && ` under ${base}`} to ${place}`
        }),
      ].map(printable),
    }
  },
}
