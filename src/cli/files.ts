import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { messageOf, UsageError } from './usage-error.js'

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 or UTF-16 text; save it as UTF-8',
}

const WRITABLE = 0o222

const causeOf = (error: unknown): string => CAUSES[(error as { code?: string }).code ?? ''] ?? messageOf(error)

/** With no byte-order mark, UTF-16 shows by the zero half of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

/** The one place that reads input. It gives text with no byte-order mark, and with LF line ends. */
export function readText(path: string): string {
  try {
    const bytes = readFileSync(path)
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n')
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`)
  }
}

export function refuseOverwriting(input: string, output: string): void {
  if (existsSync(output) && realpathSync(input) === realpathSync(output))
    throw new UsageError(`--out would overwrite the input, ${input}`)
}

/** Writes the file whole or not at all. */
export function writeText(path: string, text: string): void {
  const exists = existsSync(path)
  const target = exists ? realpathSync(path) : path
  const draft = `${target}.${process.pid}.tmp`
  try {
    // A rename would put a plain file in the place of a device or a pipe.
    if (exists && !statSync(target).isFile()) throw new Error('it is not a plain file')
    // A rename asks only the folder, and the superuser may write to anything.
    if (exists && !(statSync(target).mode & WRITABLE)) throw new Error('it is read-only')
    if (exists) accessSync(target, constants.W_OK)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(draft, text, exists ? { mode: statSync(target).mode } : {})
    renameSync(draft, target)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`)
  }
}
