// The calls that would have declared routes, and that no code has reached. compile/note-sites.ts writes what reports them.
import { isHonoApp } from '../app/entries.js'
import type { Gap } from '../gaps.js'
import type { Position } from '../position.js'
import { withheldResources } from '../seal/withheld.js'
import { tableIn } from './exports.js'
import type { StandIns } from './missing.js'
import { isSealedAway, readsOfSealed } from './stand-in.js'

export type Place = readonly [line: number, column: number]
type Getter = () => unknown

interface Facts {
  readonly isMount?: boolean
  /** Each is given if the value is a variable of the module. */
  readonly getMounted?: Getter
  readonly getAppOfCallback?: Getter
}

export interface Site extends Facts {
  readonly position: Position
}

export interface Unreached {
  /** The calls of `route` and `mount` in functions. */
  mounts(): Site[]
  /** For the routes that a test of a value from the seal has passed over. Those of an app count only if one is read. */
  decidedGaps(readsApp: boolean): Gap[]
  /** For the routes in callbacks, which may be waiting for what the seal withholds. */
  callbackGaps(readsApp: boolean): Gap[]
  functionsFor(file: string): object
}

const counts = (holder: unknown, readsApp: boolean): boolean => (isHonoApp(holder) ? readsApp : !!tableIn(holder))

export function createUnreached({ peek }: StandIns): Unreached {
  const inFunctions = new Map<string, Site>()
  const decided = new Map<string, Site & { holder: unknown }>()
  const reached = new Set<string>()
  const left = <Each>(sites: ReadonlyMap<string, Each>): Each[] =>
    [...sites].flatMap(([key, site]) => (reached.has(key) ? [] : [site]))

  function functionsFor(file: string): object {
    const keyOf = (place: Place): string => `${file}:${place}`
    const positionAt = ([line, column]: Place): Position => ({ file, line, column })
    return {
      mayReach: (place: Place, facts: Facts) =>
        inFunctions.set(keyOf(place), { ...facts, position: positionAt(place) }),
      reach(place: Place): [] {
        reached.add(keyOf(place))
        return []
      },
      sealedReads: readsOfSealed,
      decide(readsBefore: number, value: unknown, variables: Getter[], sites: [Place, Getter][]): unknown {
        const isFromSeal = readsOfSealed() > readsBefore || [value, ...variables.map(peek)].some(isSealedAway)
        for (const [place, getApp] of isFromSeal ? sites : [])
          decided.set(keyOf(place), { position: positionAt(place), holder: peek(getApp) })
        return value
      },
    }
  }

  const gapsAt = (sites: readonly Site[], cause: string): Gap[] =>
    sites.map(({ position }) => ({ ...position, prefix: '', cause, isFromSeal: true }))
  return {
    mounts: () => left(inFunctions).filter(({ isMount }) => isMount),
    decidedGaps: (readsApp) =>
      gapsAt(
        left(decided).filter(({ holder }) => counts(holder, readsApp)),
        'whether this route is declared depends on a value that the seal withholds',
      ),
    callbackGaps: (readsApp) =>
      gapsAt(
        left(inFunctions).filter(
          ({ getAppOfCallback }) =>
            withheldResources().length && getAppOfCallback && counts(peek(getAppOfCallback), readsApp),
        ),
        'this route is declared in a callback that the sealed app did not call',
      ),
    functionsFor,
  }
}
