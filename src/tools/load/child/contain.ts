// An app's entry file listens, logs, prompts and exits. Sealed or not, none of that may spoil a report or hold up a command.
import { Console } from 'node:console'
import http from 'node:http'
import { Server } from 'node:net'
import { Readable, Writable } from 'node:stream'

const MAX_LOG_LENGTH = 2 ** 16

let logs = ''
let isMuted = false
/** The errors that would have ended the app's own process. */
const uncaught: unknown[] = []

export const logsSoFar = (): string => logs

export const uncaughtErrors = (): readonly unknown[] => uncaught

export function muteLogs(): void {
  isMuted = true
}

export function log(text: string): void {
  if (!isMuted) logs = (logs + text).slice(-MAX_LOG_LENGTH)
}

function takeOverStreams(): void {
  for (const [name, fd] of [['stdout', 1] as const, ['stderr', 2] as const]) {
    const stream = new Writable({
      write(chunk, _, done) {
        log(`${chunk}`)
        done()
      },
    })
    Object.defineProperty(process, name, { value: Object.assign(stream, { fd }), configurable: true })
  }
  Object.defineProperty(process, 'stdin', { value: Readable.from([]), configurable: true })
  globalThis.console = new Console(process.stdout, process.stderr)
}

function keepUncaught(): void {
  // The app's own listeners would exit.
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.removeAllListeners(event).on(event, (error) => uncaught.push(error))
}

/** The app's port may be in use by its development server, and no request may reach the app. */
function pretendToListen(this: Server, ...args: unknown[]): Server {
  const port = Number(Object(args[0]).port ?? args[0]) || 3000
  const onListening = args.find((each) => typeof each === 'function') as (() => void) | undefined
  // What it prints next would say that it is listening.
  muteLogs()
  this.address = () => ({ address: '127.0.0.1', family: 'IPv4', port })
  if (onListening) this.once('listening', onListening)
  process.nextTick(() => this.emit('listening'))
  return this
}

function exit(code?: unknown): never {
  const error = new Error(`it called process.exit(${code ?? ''})`)
  // It is the app that failed.
  Error.captureStackTrace(error, exit)
  throw error
}

/** Changes the whole process, for good. */
export function containApp(): void {
  takeOverStreams()
  keepUncaught()
  process.on('uncaughtExceptionMonitor', keepUncaught)
  // Bun's and Deno's HTTP servers have a method of their own.
  for (const { prototype } of [Server, http.Server]) prototype.listen = pretendToListen as Server['listen']
  process.exit = exit
  if (process.versions.deno) Reflect.set(Reflect.get(globalThis, 'Deno'), 'exit', exit)
}
