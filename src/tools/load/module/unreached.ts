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
  /** For the routes that a test of a value from the seal has passed over. */
  decidedGaps(): Gap[]
  /** For the routes in callbacks, which may be waiting for what the seal withholds. */
  callbackGaps(): Gap[]
  functionsFor(file: string): object
}

export function createUnreached({ peek }: StandIns): Unreached {
  const inFunctions = new Map<string, Site>()
  const decided = new Map<string, Site>()
  const reached = new Set<string>()
  const left = (sites: ReadonlyMap<string, Site>): Site[] =>
    [...sites].flatMap(([key, site]) => (reached.has(key) ? [] : site))
  const hasRoutes = (get: Getter | undefined): boolean => !!get && (isHonoApp(peek(get)) || !!tableIn(peek(get)))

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
          if (hasRoutes(getApp)) decided.set(keyOf(place), { position: positionAt(place) })
        return value
      },
    }
  }

  const gapsAt = (sites: readonly Site[], cause: string): Gap[] =>
    sites.map(({ position }) => ({ ...position, prefix: '', cause, isFromSeal: true }))
  return {
    mounts: () => left(inFunctions).filter(({ isMount }) => isMount),
    decidedGaps: () =>
      gapsAt(left(decided), 'whether this route is declared depends on a value that the seal withholds'),
    callbackGaps: () =>
      gapsAt(
        left(inFunctions).filter(({ getAppOfCallback }) => withheldResources().length && hasRoutes(getAppOfCallback)),
        'this route is declared in a callback that the sealed app did not call',
      ),
    functionsFor,
  }
}
