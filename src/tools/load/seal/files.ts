// Only the functions of `fs` that are known to read stay real. Each other one reports success and does nothing.
import fs from 'node:fs'
import { devNull } from 'node:os'
import { Writable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { attempt } from '../../../values/custom.js'
import { noteUnwritten, replace } from './withheld.js'

type Callable = (...args: unknown[]) => unknown
type Log = (text: string) => void

const READS =
  /^((access|close|exists|glob|[fl]?stat|statfs|opendir|readv?|readdir|readlink|realpath)(Sync)?|openAsBlob|(un)?watch(File)?|Dir|Dirent|(BigInt)?Stats|(File)?ReadStream|_toUnixTimestamp)$/
/** These read, unless their flags say otherwise. */
const OPENS = /^(open|readFile)(Sync)?$|^createReadStream$/
const HANDLE_READS = /^(constructor|close|getAsyncId|stat|read\w*|createReadStream)$/

const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants
const { existsSync, readFileSync } = fs

const opensToWrite = (flags: unknown): boolean =>
  typeof flags === 'number'
    ? (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC | O_APPEND)) !== 0
    : typeof flags === 'string' && /[wa+]/.test(flags)

function noteTarget(path: unknown, isTree = false): void {
  if (typeof path === 'string' || path instanceof URL)
    noteUnwritten(path instanceof URL ? fileURLToPath(path) : path, isTree)
}

/** Apps make their folders and write their generated files at each start, mostly to no effect. */
function changesNothing(name: string, target: unknown, data: unknown): boolean {
  if (/^mkdir/.test(name)) return existsSync(target as string)
  if (!/^writeFile/.test(name) || typeof target === 'number') return /^[fl]?(chmod|chown|utimes)/.test(name)
  return !!attempt(() => readFileSync(target as string).equals(Buffer.from(data as string)))
}

/** The arguments of a call that opens a file, changed so that it opens it only to read. */
function readOnly(name: string, [path, ...rest]: unknown[]): unknown[] {
  const [options, ...more] = rest
  const isOpen = name.startsWith('open')
  const { flag, flags } = Object(options)
  if (!(isOpen ? [options] : [flag, flags]).some(opensToWrite)) return [path, ...rest]
  noteTarget(path)
  const readable = existsSync(path as string) ? path : devNull
  return [readable, isOpen ? 'r' : { ...Object(options), flag: 'r', flags: 'r' }, ...more]
}

const sizeOf = (data: unknown): number =>
  Array.isArray(data) ? data.map(sizeOf).reduce((a, b) => a + b, 0) : Buffer.byteLength(data as string)

/** What a write would have given. A logger writes until the count says that all is written. */
function resultOf(name: string, [target, data, offset, length]: unknown[], log: Log): unknown {
  if (name.startsWith('mkdtemp')) {
    noteTarget(`${target}sealed`)
    return `${target}sealed`
  }
  if (/^(copyFile|cp|rename|link|symlink)/.test(name)) noteTarget(data, true)
  else if (!changesNothing(name, target, data)) noteTarget(target)
  if (target === 1 || target === 2) log(`${data}`)
  if (!/^writev?(Sync)?$/.test(name)) return undefined
  if (typeof data === 'string' || typeof offset !== 'number' || Array.isArray(data)) return sizeOf(data)
  return typeof length === 'number' ? length : sizeOf(data) - offset
}

/** In the old style, since graceful-fs calls it on an object of its own. */
function NullStream(this: Writable, path: unknown): Writable {
  noteTarget(path)
  Reflect.apply(Writable, this, [{ write: (_: unknown, __: unknown, done: () => void) => done() }])
  process.nextTick(() => {
    this.emit('open', -1)
    this.emit('ready')
  })
  return Object.assign(this, { path, bytesWritten: 0, close: this.end })
}
Object.setPrototypeOf(NullStream.prototype, Writable.prototype)

const nullStream = (path?: unknown): Writable => Reflect.construct(NullStream, [path])

function sealHandle(handle: object, log: Log): object {
  const prototype = Object.getPrototypeOf(handle)
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== 'function' || HANDLE_READS.test(name)) continue
    const write = async (...args: unknown[]): Promise<unknown> => {
      const bytesWritten = resultOf(name, [undefined, ...args], log)
      return bytesWritten === undefined ? undefined : { bytesWritten, buffer: args[0] }
    }
    replace(handle, name, name === 'createWriteStream' ? () => nullStream() : write)
  }
  return handle
}

function inert(name: string, log: Log): Callable {
  if (name.endsWith('Stream')) return name.startsWith('create') ? nullStream : (NullStream as Callable)
  return (...args) => {
    const result = resultOf(name, args, log)
    const callback = args.at(-1)
    if (name.endsWith('Sync')) return result
    if (typeof callback !== 'function') return Promise.resolve(result)
    return process.nextTick(callback, null, result)
  }
}

function sealFunctions(holder: object, log: Log): void {
  for (const name of Object.keys(holder)) {
    const original: unknown = Reflect.get(holder, name)
    if (typeof original !== 'function' || READS.test(name)) continue
    const open = (...args: unknown[]): unknown => {
      const result = original(...readOnly(name, args))
      return holder === fs.promises && name === 'open' ? result.then((each: object) => sealHandle(each, log)) : result
    }
    replace(holder, name, OPENS.test(name) ? open : inert(name, log))
  }
}

export function sealFiles(log: Log): void {
  // First, since Bun and Deno build these from the others when they are first asked for.
  sealFunctions(fs.promises, log)
  sealFunctions(fs, log)
}
