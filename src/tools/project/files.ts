import { isUtf8 } from 'node:buffer'
import {
  accessSync,
  chmodSync,
  chownSync,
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
import { attempt } from '../../values/custom.js'
import { firstIndex } from '../sorted.js'
import { messageOf, UsageError } from '../usage-error.js'

/** Its text has no byte-order mark, and has LF line ends. */
export interface SourceFile {
  readonly path: string
  readonly text: string
}

/** Offsets into a file's text. */
export interface Range {
  readonly start: number
  readonly end: number
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 or UTF-16 text; save it as UTF-8',
}

const WRITABLE = 0o222
const LEGACY = 'windows-1252'

const causeOf = (error: unknown): string => CAUSES[(error as { code?: string }).code ?? ''] ?? messageOf(error)

/** With no byte-order mark, UTF-16 shows by the zero half of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

/** The characters of the bytes 0x80 to 0x9F. Node 20's `TextDecoder` gives Latin-1's control characters for them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

const fromWindows1252 = (bytes: Buffer): string =>
  bytes.toString('latin1').replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] as string)

const toWindows1252 = (text: string): Buffer =>
  Buffer.from(
    text.split('').map((character) => {
      const position = WINDOWS_1252.indexOf(character)
      if (position < 0 && character > '\xFF') throw new Error(`Windows-1252 has no ${character}; save it as UTF-8`)
      return position < 0 ? character.charCodeAt(0) : 0x80 + position
    }),
  )

/** All that the bytes hold, with any byte-order mark, so that `encode` gives the same bytes back. */
function decode(bytes: Buffer, mayBeLegacy: boolean): { whole: string; encoding: string } {
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-8' && isUtf8(bytes)) return { whole: bytes.toString(), encoding }
  if (encoding === 'utf-8' && mayBeLegacy) return { whole: fromWindows1252(bytes), encoding: LEGACY }
  return { whole: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), encoding }
}

function encode(text: string, encoding: string): Buffer {
  if (encoding === LEGACY) return toWindows1252(text)
  if (encoding === 'utf-8') return Buffer.from(text)
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

/** With no byte-order mark, and with LF line ends. */
export const normalized = (whole: string): string => whole.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')

/** Gives a function that turns an offset into `normalized(whole)` into one into `whole`. */
export function offsetsInto(whole: string): (offset: number) => number {
  const mark = whole[0] === '\uFEFF' ? 1 : 0
  const breaks = [...whole.matchAll(/\r\n/g)].map(({ index }, before) => index - mark - before)
  return (offset) => offset + mark + firstIndex(breaks, (at) => at >= offset)
}

/** The one place that reads input. It gives text with no byte-order mark, and with LF line ends. */
function read(path: string, mayBeLegacy: boolean): { text: string; isLegacy: boolean } {
  try {
    const { whole, encoding } = decode(readFileSync(path), mayBeLegacy)
    return { text: normalized(whole), isLegacy: encoding === LEGACY }
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`)
  }
}

export const isFile = (path: string): boolean =>
  attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile()) ?? false

export const isFolder = (path: string): boolean =>
  attempt(() => statSync(path, { throwIfNoEntry: false })?.isDirectory()) ?? false

export const isScript = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/i.test(path)

/** Asks the disk, since names may differ by a link, or by their case where the disk ignores it. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => attempt(() => statSync(path, { bigint: true })))
  if (!a || !b) return false
  // Some network and FAT drives number every file 0.
  if (!a.ino) return realpathSync.native(one) === realpathSync.native(other)
  return a.ino === b.ino && a.dev === b.dev
}

export const readText = (path: string): string => read(path, false).text

/** As `readText`, but a file that is not Unicode is read as Windows-1252, as a browser would read it. */
export const readSourceText = (path: string): { text: string; isLegacy: boolean } => read(path, true)

export function refuseOverwriting(input: string, output: string): void {
  if (isSameFile(input, output)) throw new UsageError(`--out would overwrite the input, ${input}`)
}

function replaceFile(path: string, bytes: Buffer): void {
  const old = statSync(path, { throwIfNoEntry: false })
  const target = old ? realpathSync(path) : path
  // A rename would put a plain file in the place of a device or a pipe.
  if (old && !old.isFile()) throw new Error('it is not a plain file')
  // A write that changes nothing would still wake every watcher.
  if (old?.size === bytes.length && readFileSync(target).equals(bytes)) return
  // A rename asks only the folder, and the superuser may write to anything.
  if (old && !(old.mode & WRITABLE)) throw new Error('it is read-only')
  if (old) accessSync(target, constants.W_OK)
  mkdirSync(dirname(target), { recursive: true })
  const draft = `${target}.${process.pid}.tmp`
  try {
    writeFileSync(draft, bytes, old ? { mode: old.mode } : {})
    if (old) {
      // Only the superuser may give a file away, and the umask has narrowed the mode.
      attempt(() => chownSync(draft, old.uid, old.gid))
      attempt(() => chmodSync(draft, old.mode))
    }
    renameSync(draft, target)
  } finally {
    if (existsSync(draft)) rmSync(draft)
  }
}

function write(path: string, content: () => Buffer): void {
  try {
    replaceFile(path, content())
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`)
  }
}

/** Writes the file whole or not at all, and leaves it alone if it holds this text already. */
export const writeText = (path: string, text: string): void => write(path, () => Buffer.from(text))

/** A change to a file, by offsets into the text that `readSourceText` gives. */
export interface Edit {
  readonly start: number
  readonly end: number
  readonly text: string
}

/** Makes the edits, which are in order, if the file still holds `text`. Every other byte stays as it is. */
export function writeEdits(path: string, text: string, edits: readonly Edit[]): void {
  write(path, () => {
    const { whole, encoding } = decode(readFileSync(path), true)
    if (normalized(whole) !== text) throw new Error('it has changed since it was read')
    const offsetOf = offsetsInto(whole)
    const lineEnd = /\r\n?|\n/.exec(whole)?.[0] ?? '\n'
    let edited = ''
    let from = 0
    for (const edit of edits) {
      edited += whole.slice(from, offsetOf(edit.start)) + edit.text.replaceAll('\n', lineEnd)
      from = offsetOf(edit.end)
    }
    return encode(edited + whole.slice(from), encoding)
  })
}
