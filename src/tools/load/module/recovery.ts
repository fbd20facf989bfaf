// What happens when guarded code throws or waits. compile/guard-plugin.ts writes the calls.

import { RouteError } from '../../../errors.js'
import { messageOf } from '../../usage-error.js'
import { isHonoApp } from '../app/entries.js'
import type { Gap } from '../gaps.js'
import { type Position, positionText } from '../position.js'
import { namesSeal, sealedAway, watchWait } from '../seal/withheld.js'
import { type Failure, failureOf, SourceError } from './failure.js'
import { isThrownByOwnCode } from './frames.js'
import type { StandIns } from './missing.js'
import type { Program } from './program.js'
import { isSealedAway, type Missing } from './stand-in.js'
import type { Place } from './unreached.js'
import { addGap, type Recording } from './watch.js'

/** What the compiler saw in a statement or a wait. */
interface Facts {
  readonly isTopLevel?: boolean
  /** The values that it declares routes on, or passes to a function. */
  readonly holders?: readonly (() => unknown)[]
  /** It imports a module by a computed name. */
  readonly imports?: boolean
  /** If it builds an app: how many had been built when it began. */
  readonly appsBefore?: number
  /** It is a wait among the arguments of a call such as `app.route(…)`. */
  readonly isArgument?: boolean
}

export interface Skipped extends Failure {
  readonly missing: Missing
  /** The file of the statement, which is not always where the error arose. */
  readonly file: string
  readonly isTopLevel: boolean
}

export interface Recovery {
  readonly skipped: readonly Skipped[]
  /** Those that belong to no one app. */
  readonly gaps: Gap[]
  /** Whether an error has left code that sets up an app, and the app may have swallowed it. */
  hasLetThrough(): boolean
  /** Whether code of the project is waiting for something. */
  isWaiting(): boolean
  /** Stops the code that is still running, at its next wait. */
  end(): void
  functionsFor(file: string): Guards
}

type Wait = (value: unknown, place: Place, facts: Facts) => unknown

interface Guards extends Record<'wait' | 'waitIfPlain' | 'waitForEach', Wait> {
  appCount(): number
  skip(error: unknown, place: Place, facts?: Facts): object
  value(evaluate: () => unknown, place: Place): unknown
}

/** After this many failures, a wait is left to itself. A loop that polls must not keep the clock from older waits. */
const MAX_GIVE_UPS = 3
/** After this many, it fails. A loop over pages would not end, since a stand-in always has a next one. */
const MAX_STAND_INS = 100

export function createRecovery(
  { clock, entry, isSealed }: Program,
  standIns: StandIns,
  recording: Recording,
): Recovery {
  const skipped: Skipped[] = []
  const gaps: Gap[] = []
  const failures = new Map<string, number>()
  let hasLetThrough = false
  let isEnded = false
  let waiting = 0

  function markLostRoutes(
    { holders = [], imports, appsBefore }: Facts,
    { cause, position }: Failure,
    missing: Missing,
  ): void {
    const built = [...recording.built.values()]
    const gap = { cause: `this threw before it had declared its routes (${cause})`, isFromSeal: missing.isFromSeal }
    const begun = built.slice(appsBefore ?? built.length)
    for (const app of begun) recording.abandoned.set(app.routes, missing)
    for (const app of new Set([...holders.map(standIns.peek).filter(isHonoApp), ...begun]))
      addGap(app, gap, () => position)
    if (imports && built.length) gaps.push({ ...position, ...gap, prefix: '' })
  }

  /** As when a schema checks the rows of a database, and gets a stand-in. This may unseal the app, so it must be certain. */
  function chokedOnSeal(error: unknown, { holders = [] }: Facts): boolean {
    if (error instanceof RouteError || error instanceof SourceError || standIns.isReal(error)) return false
    const inputs = isThrownByOwnCode(error) ? [] : holders.map(standIns.peek).filter((value) => !isHonoApp(value))
    return (
      [messageOf(error), Object(error).input].some(isSealedAway) || (inputs.length > 0 && inputs.every(isSealedAway))
    )
  }

  function functionsFor(file: string): Guards {
    const positionAt = ([line, column]: Place): Position => ({ file, line, column })

    function skip(error: unknown, place: Place, facts: Facts = {}): object {
      const isSeals = isSealed && (namesSeal(error) || chokedOnSeal(error, facts))
      const { isTopLevel = false } = facts
      const isForApp = standIns.isReal(error) && !(isTopLevel && file === entry)
      if (isEnded || !(isSeals || standIns.replacesFailures) || isForApp) {
        hasLetThrough = true
        throw error
      }
      const failure = failureOf(error, positionAt(place))
      const name = `the statement at ${positionText(positionAt(place))}`
      const missing = isSeals ? { ...sealedAway(name), isOwn: true } : { name, reason: failure.cause, isOwn: true }
      skipped.push({ ...failure, missing, file, isTopLevel })
      markLostRoutes(facts, failure, missing)
      return standIns.get(missing)
    }

    function value(evaluate: () => unknown, place: Place): unknown {
      try {
        return evaluate()
      } catch (error) {
        return skip(error, place)
      }
    }

    /** What the seal makes fail is a stand-in, so the app goes the way that it does when all is well. */
    async function settle(promise: PromiseLike<unknown>, place: Place, facts: Facts): Promise<unknown> {
      const name = `the value at ${positionText(positionAt(place))}`
      const key = `${name}:${place[1]}`
      const count = failures.get(key) ?? 0
      const isFromSeal = watchWait()
      waiting++
      try {
        return await (count < MAX_GIVE_UPS ? clock.wait(promise) : promise)
      } catch (error) {
        failures.set(key, count + 1)
        if (!isSealed || !isFromSeal(error) || count >= MAX_STAND_INS) {
          if (facts.isArgument) return skip(error, place, facts)
          throw error
        }
        const missing = sealedAway(name)
        // That routes were lost is only a guess, so this gap never unseals the app.
        for (const app of (facts.holders ?? []).map(standIns.peek).filter(isHonoApp))
          addGap(app, { cause: 'the app is passed to a function that the seal cut short' }, () => positionAt(place))
        return standIns.get(missing)
      } finally {
        waiting--
        if (isEnded) await new Promise(() => {})
      }
    }

    const wait: Wait = (given, place, facts) =>
      typeof Object(given).then === 'function' ? settle(given as PromiseLike<unknown>, place, facts) : given
    return {
      appCount: () => recording.built.size,
      skip,
      value,
      wait,
      // Another kind of promise has methods that the code may go on to call.
      waitIfPlain: (given, ...rest) => (Object(given).constructor === Promise ? wait(given, ...rest) : given),
      waitForEach: (given, ...rest) => (Array.isArray(given) ? given.map((each) => wait(each, ...rest)) : given),
    }
  }

  return {
    skipped,
    gaps,
    hasLetThrough: () => hasLetThrough,
    isWaiting: () => waiting > 0,
    end() {
      isEnded = true
    },
    functionsFor,
  }
}
