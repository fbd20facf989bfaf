// The text of each source file: an editor's unsaved buffer, or else what is on disk.
import { statSync } from 'node:fs'
import { normalized, readSourceText } from '../project/files.js'
import { messageOf } from '../usage-error.js'
import type { SourceFile } from './value.js'

export interface Source extends SourceFile {
  /** It is not Unicode, and was read as Windows-1252. */
  readonly isLegacy?: boolean
  /** Why it could not be read. Its text is then empty. */
  readonly failure?: string
}

/** A syntax tree takes up to 200 times the memory of its source. Only generated files are this large. */
const MOST_MEGABYTES = 1

/** Gives the text with no byte-order mark and with LF line ends, as every offset assumes. */
export function readSource(path: string, buffer?: string): Source {
  try {
    if ((buffer?.length ?? statSync(path).size) > MOST_MEGABYTES * 1e6)
      throw new Error(`it is larger than the limit of ${MOST_MEGABYTES} MB`)
    if (buffer === undefined) return { path, ...readSourceText(path) }
    return { path, text: normalized(buffer) }
  } catch (error) {
    return { path, text: '', failure: messageOf(error).replace(`cannot read ${path}: `, '') }
  }
}
