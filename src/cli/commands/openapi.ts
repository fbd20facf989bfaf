import { parse } from 'node:path'
import { emptyDocument, writeOpenApi } from '../../openapi/write.js'
import { isModulePath, loadWholeTables, unreadNotes } from '../../tools/load/load.js'
import { refuseOverwriting, writeText } from '../../tools/project/files.js'
import { remarkLines } from '../../tools/remarks.js'
import { UsageError } from '../../tools/usage-error.js'
import { printable, toJson } from '../../tools/words.js'
import type { Command } from '../options.js'

export const openapi: Command = {
  operands: ['FILE'],
  flags: ['export', 'out'],
  summary: 'print or write an OpenAPI 3.1 document of paths and parameters',
  example: 'src/routes.ts --out openapi.json',
  async run([file], { out, ...flags }) {
    if (out && isModulePath(out)) throw new UsageError(`openapi writes JSON, so --out cannot be a module: ${out}`)
    const loaded = await loadWholeTables(file, flags.export)
    const { state } = loaded
    const { document, ...remarks } = writeOpenApi(state, emptyDocument(parse(file).name, state.base))
    const notes = remarkLines(remarks)
    if (!out) return { json: document, lines: [toJson(document, 2)], notes: [...notes, ...unreadNotes(loaded)] }
    refuseOverwriting(file, out)
    writeText(out, `${toJson(document, 2)}\n`)
    return { json: { out, ...remarks }, lines: [...notes, `Wrote ${out}`].map(printable), notes: unreadNotes(loaded) }
  },
}
