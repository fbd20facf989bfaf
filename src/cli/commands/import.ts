import { setFlagsFromString } from 'node:v8'
import { moduleText } from '../../tools/generate/module-text.js'
import { openDescription } from '../../tools/import/description.js'
import { isMap } from '../../tools/import/json.js'
import { readDescription } from '../../tools/import/read.js'
import { isModulePath } from '../../tools/load/load.js'
import { refuseOverwriting, writeText } from '../../tools/project/files.js'
import { remarkLines } from '../../tools/remarks.js'
import { UsageError } from '../../tools/usage-error.js'
import { count, printable } from '../../tools/words.js'
import { attempt } from '../../values/custom.js'
import type { Command } from '../options.js'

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
