// The one matcher of paths. What it needs to know of a route is worked out at the route's first match.
import type { CompiledRoute } from '../spec/route.js'
import { intern, isMegasplat, isNamed, type Segment, type Slot } from '../spec/tokens.js'
import { decode } from '../values/escape.js'
import { lengthOf } from '../values/strings.js'
import { readMegasplat, searchValues } from './search.js'
import { matchesLiteral, matchSegment, readWhole } from './segment.js'
import type { Segments } from './url.js'

export type Params = Record<string, unknown>

/** A slot, with what reading it in its place needs. */
interface Step extends Pick<Slot, 'name' | 'splat' | 'type' | 'optional' | 'index' | 'depth'> {
  readonly kind: 'whole' | 'shared' | 'megasplat'
  readonly segment: Segment
}

interface Matcher {
  readonly steps: readonly Step[]
  /** Only the end of a path varies in length, so each segment stands at its own depth and nothing is searched for. */
  readonly isAligned: boolean
  /** The most segments that an aligned path has, less a slash that `/?` allows. */
  readonly most: number
}

const varies = ({ slots, whole }: Segment): boolean => !!whole?.optional || isMegasplat(slots[0])

function prepareMatcher({ segments, slots, regexp, optionalSlash }: CompiledRoute): Matcher {
  const steps = slots.map((slot): Step => {
    const { name, splat, type, optional, index, depth } = slot
    const segment = segments[depth] as Segment
    const kind = segment.whole ? 'whole' : 'shared'
    return {
      name: intern(name),
      splat,
      type,
      optional,
      index,
      depth,
      segment,
      kind: isMegasplat(slot) ? 'megasplat' : kind,
    }
  })
  const end = segments.some(varies) ? segments.slice(segments.findIndex(varies)) : []
  const hasMegasplat = slots.some(isMegasplat)
  const isAligned = hasMegasplat ? end.length === 1 && !optionalSlash : end.every(varies)
  return { steps, isAligned: isAligned && !regexp, most: hasMegasplat ? Infinity : segments.length }
}

function matcherOf(route: CompiledRoute): Matcher {
  route.matcher ??= prepareMatcher(route)
  return route.matcher as Matcher
}

function addValue(params: Params, step: Step, value: unknown): void {
  if (!isNamed(step)) {
    if (step.splat === 0) params.splat = [value]
    else (params.splat as unknown[]).push(value)
  } else if (value !== undefined || step.name in Object.prototype) {
    // An absent `constructor` must not read as the one that every object inherits.
    params[step.name] = value
  }
}

function readAligned(route: CompiledRoute, { steps, most }: Matcher, path: Segments): Params | undefined {
  const { parts, hasEscapes } = path
  const { length } = parts
  if (length > most && !(route.optionalSlash && length === most + 1 && parts[most] === '')) return undefined
  const params: Params = {}
  // The values of a segment that has literal text too, from its first step on.
  let shared: unknown[] | undefined
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at] as Step
    const { kind, depth, type, segment } = step
    const raw = depth < length ? (parts[depth] as string) : ''
    const isEmpty = lengthOf(raw) === 0
    let value: unknown
    if (isEmpty && depth >= length - 1) {
      if (kind === 'shared' || !step.optional) return undefined
      if (kind === 'megasplat') value = []
    } else if (kind === 'shared') {
      shared ??= new Array(steps.length)
      if (segment.slots[0]?.index === at && !matchSegment(segment, raw, shared, hasEscapes)) return undefined
      value = shared[at]
    } else {
      if (kind === 'megasplat') value = readMegasplat(type, segment.texts[1] as string, parts.slice(depth), hasEscapes)
      else if (!isEmpty) value = readWhole(type, raw, hasEscapes)
      if (value === undefined) return undefined
    }
    addValue(params, step, value)
  }
  return params
}

function addGroups(params: Params, found: RegExpExecArray): void {
  const read = (group: string | undefined): string | undefined => group && (decode(group) ?? group)
  params.splat = [...((params.splat as unknown[] | undefined) ?? []), ...found.slice(1).map(read)]
  params.captures = Object.fromEntries(Object.entries(found.groups ?? {}).map(([name, group]) => [name, read(group)]))
}

function readSearched(route: CompiledRoute, { steps }: Matcher, parts: readonly string[]): Params | undefined {
  const values = searchValues(route, parts)
  if (!values) return undefined
  const params: Params = {}
  for (const step of steps) addValue(params, step, values[step.index])
  if (route.regexp) addGroups(params, values[steps.length] as RegExpExecArray)
  return params
}

/** Whether the raw segments have the literal ones that come before anything that varies. The index knows this already. */
export function hasLiterals({ segments }: CompiledRoute, parts: readonly string[]): boolean {
  for (let depth = 0; depth < segments.length; depth++) {
    const segment = segments[depth] as Segment
    if (varies(segment)) return true
    if (depth >= parts.length) return false
    if (segment.slots.length === 0 && !matchesLiteral(segment.texts[0] as string, parts[depth] as string)) return false
  }
  return true
}

/** The params of the path, from raw segments for which `hasLiterals` holds. */
export function readPath(route: CompiledRoute, path: Segments): Params | undefined {
  const matcher = matcherOf(route)
  return matcher.isAligned ? readAligned(route, matcher, path) : readSearched(route, matcher, path.parts)
}
