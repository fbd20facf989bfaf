// Tells the parent that this process is alive, and ends the waits that would hold up a load.
import { once } from 'node:events'
import { messageOf } from '../../usage-error.js'
import { uncaughtErrors } from '../child/contain.js'
import { LIMIT_SECONDS } from '../child/protocol.js'
import { sealError, withheldResources } from '../seal/withheld.js'

const TICK_MS = 50
const TICKS_IN_LIMIT = (LIMIT_SECONDS * 1000) / TICK_MS
/** How long to sit idle where the wait is likely for something that will not come. */
const SHORT_PATIENCE_TICKS = 3
/** How long an unsealed app must have done nothing before it is ended. */
const QUIET_TICKS = 20
/** For compiling a module or loading a package, which is not the app's own doing. */
const SLOW_WORK_SECONDS = 60

export interface Clock {
  /** Rejects if the promise holds up the load. The latest wait goes first, since the others may be waiting for it. */
  wait<Value>(promise: PromiseLike<Value>): Promise<Value>
  /** For our own work on a file, or for loading a package. */
  whileBusy<Result>(work: () => Result, file?: string): Result
  /** Resolves once an app that ran unsealed has finished what it had begun, or at the limit. */
  untilQuiet(): Promise<void>
  /** Whether a wait was ended early on a guess that it was for a client that keeps trying to connect. */
  hasHurried(): boolean
  stopHurrying(): void
  stop(): void
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

const isUsingFiles = (): boolean =>
  process.getActiveResourcesInfo().some((name) => /^(FSReq|FileHandle|Process)/.test(name))

/** Beside the clock's own. Bun lists none at all. */
const mayHaveTimers = (): boolean => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length !== 1

export function createClock(tell: (within: number, file?: string) => void): Clock {
  const waits: ((error: Error) => void)[] = []
  let isHurrying = true
  let hasHurried = false
  let busy = 0
  let spentTicks = 0
  let idleTicks = 0
  let cpu = cpuMilliseconds()
  let onTick = giveUpIfStuck

  const signal = (file?: string): void => tell(busy ? SLOW_WORK_SECONDS : LIMIT_SECONDS, file)

  function giveUpIfStuck(): void {
    const isIdle = idleTicks >= SHORT_PATIENCE_TICKS
    const isOverdue = spentTicks >= TICKS_IN_LIMIT && (isIdle || spentTicks % TICKS_IN_LIMIT === 0)
    const lacksSomething = withheldResources().length > 0
    const isStarved = lacksSomething && isIdle && !busy
    // Nothing from outside reaches a sealed app, so without a timer the wait cannot end.
    const isCertain = isOverdue || (isStarved && !mayHaveTimers())
    if (!waits.length || !(isCertain || (isStarved && isHurrying))) return
    hasHurried ||= !isCertain
    const cause = uncaughtErrors().length ? ` (${messageOf(uncaughtErrors()[0])})` : ''
    const overdue = new Error(`it was still waiting after ${LIMIT_SECONDS} seconds${cause}`)
    waits.pop()?.(lacksSomething ? sealError('what it waits for cannot come') : overdue)
  }

  const timer = setInterval(() => {
    const used = cpuMilliseconds() - cpu
    cpu += used
    idleTicks = used < TICK_MS / 5 && !isUsingFiles() ? idleTicks + 1 : 0
    if (idleTicks || !busy) spentTicks++
    signal()
    onTick()
  }, TICK_MS)

  function wait<Value>(promise: PromiseLike<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      waits.push(reject)
      Promise.resolve(promise)
        .then(resolve, reject)
        .then(() => waits.includes(reject) && waits.splice(waits.lastIndexOf(reject), 1))
    })
  }

  function whileBusy<Result>(work: () => Result, file?: string): Result {
    const end = (): void => {
      busy--
      idleTicks = 0
      signal()
    }
    busy++
    signal(file)
    let result: Result | undefined
    try {
      result = work()
      return result
    } finally {
      if (result instanceof Promise) result.then(end, end)
      else end()
    }
  }

  async function untilQuiet(): Promise<void> {
    spentTicks = 0
    idleTicks = 0
    const quiet = new Promise<void>((resolve) => {
      onTick = () => (idleTicks >= QUIET_TICKS || spentTicks >= TICKS_IN_LIMIT) && resolve()
    })
    timer.unref()
    await Promise.race([quiet, once(process, 'beforeExit')])
  }

  function stopHurrying(): void {
    isHurrying = false
  }
  return { wait, whileBusy, untilQuiet, hasHurried: () => hasHurried, stopHurrying, stop: () => clearInterval(timer) }
}
