// Starts the process that runs a user's module, and sees to it that the process ends.
import { type ChildProcess, spawn } from 'node:child_process'
import { relative } from 'node:path'
import { createInterface } from 'node:readline'
import { attempt } from '../../../values/custom.js'
import { childCommand } from './command.js'
import {
  type ChildMessage,
  fromLine,
  type Job,
  LIMIT_SECONDS,
  type Outcome,
  type Question,
  type Sent,
  toLine,
} from './protocol.js'

export interface Child {
  /** Resolves to `undefined` if the child is ended first. */
  readonly outcome: Promise<Outcome | undefined>
  /** Once the outcome has come, and one at a time. */
  ask(question: Question): Promise<Sent>
  end(): void
}

const HAS_GROUPS = process.platform !== 'win32'
/** For the runtime to start, on a busy machine. */
const START_SECONDS = 60

/**
 * Kills a process group when this process is gone, whatever ended it. The child cannot do that while it is in an endless
 * loop. Windows does it of itself.
 */
function startWatchdog(pid: number): ChildProcess {
  const script = `read line; kill -s KILL -- -${pid}`
  return spawn('/bin/sh', ['-c', script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on('error', () => {})
}

export function startChild(job: Job, cwd: string): Child {
  const { args, env } = childCommand(job.isSealed)
  const child = spawn(process.execPath, args, { cwd, env, detached: HAS_GROUPS, stdio: ['pipe', 'ignore', 'pipe'] })
  const watchdog = HAS_GROUPS && child.pid ? startWatchdog(child.pid) : undefined
  const files: string[] = []
  let logs = ''
  let isEnded = false
  let timer: NodeJS.Timeout | undefined
  let settle = (_?: Outcome): void => {}
  let onReply = (_: Sent): void => {}
  const outcome = new Promise<Outcome | undefined>((resolve) => {
    settle = resolve
  })

  function end(): void {
    clearTimeout(timer)
    settle()
    if (isEnded || !child.pid) return
    isEnded = true
    attempt(() => process.kill(HAS_GROUPS ? -Number(child.pid) : Number(child.pid), 'SIGKILL'))
    watchdog?.kill('SIGKILL')
  }

  function fail(cause: string): void {
    const last = files.at(-1)
    const place = last && files.length > 1 ? `; the last module that it began is ${relative(cwd, last)}` : ''
    settle({ failure: { message: `cannot load ${job.path}: ${cause}${place}`, files }, logs })
    end()
  }

  function expectWithin(seconds: number): void {
    clearTimeout(timer)
    timer = setTimeout(fail, seconds * 1000, `it was still running after ${Math.max(seconds, LIMIT_SECONDS)} seconds`)
  }

  function hear(line: string): void {
    const message = attempt(() => fromLine<ChildMessage>(line))
    if (isEnded) return
    if (!message) logs = line ? `${logs}${line}\n`.slice(-4000) : logs
    else if ('reply' in message) onReply(message.reply)
    else if ('outcome' in message) {
      clearTimeout(timer)
      settle(message.outcome)
    } else {
      if (message.file) files.push(message.file)
      expectWithin(message.within)
    }
  }

  expectWithin(START_SECONDS)
  createInterface(child.stderr).on('line', hear)
  child.on('error', (error) => fail(`its process did not start (${error.message})`))
  child.on('close', (code, signal) => fail(`its process ended with ${signal ?? `code ${code}`}`))
  child.stdin.on('error', () => {}).write(toLine(job))

  const ask = (question: Question): Promise<Sent> =>
    new Promise((resolve) => {
      onReply = resolve
      child.stdin.write(toLine(question))
    })
  return { outcome, ask, end }
}
