// Each place in a file that refers to a route, for an editor to follow and rename.
import type { CompiledRoute } from '../../spec/route.js'
import type { Scan } from '../scan/scan.js'
import { argumentOf, type Call, HOLE, type Origin, optionsOf, type Range, stringOf, type Value } from '../scan/value.js'
import { mayAccept } from './resolve/methods.js'
import { type Naming, resolveCall } from './resolve/name-link.js'
import { resolvePath } from './resolve/path-link.js'
import type { Project } from './resolve/project.js'
import { mayBe } from './resolve/written-url.js'

export interface FileRange extends Range {
  readonly file: string
}

/** Its range lies inside the quotes of a literal. For anything else it is that of the expression, or of the callee. */
export interface Link extends FileRange {
  readonly kind: 'name' | 'path'
  /** The name as it is written, which in a module is the short one, or the path. It has a `HOLE` for each computed part. */
  readonly written: string | undefined
  /** The literal, if it came through a constant. */
  readonly constant?: FileRange | undefined
  /** For a pattern or a computed name, all that it may mean. */
  readonly routes: readonly CompiledRoute[]
  /** The function or element that takes it, such as `pathForRoute`, `handle` or `<a>`. */
  readonly sender: string
  /** Why it may mean something else: its name is computed, or the object that is called could not be traced. */
  readonly doubt?: 'computed' | 'holder' | undefined
  readonly call?: Call
}

function insideQuotes({ file, start, end, form }: Origin): FileRange {
  const quote = file.text[start] ?? ''
  const inset = form === 'expression' && /["'`]/.test(quote) && file.text[end - 1] === quote ? 1 : 0
  return { file: file.path, start: start + inset, end: end - inset }
}

export const literalOf = (value: Value): FileRange | undefined =>
  value.kind === 'text' && value.origin ? insideQuotes(value.origin) : undefined

/** Where a value stands in the file that uses it. `word` begins at `at`, and stands in if that is not known. */
export function rangeOf(value: Value, at: number, word: string): Range {
  const range = value.kind === 'text' ? (!value.isConstant && literalOf(value)) || value.usedAt : undefined
  return range ? { start: range.start, end: range.end } : { start: at, end: at + word.length }
}

const placeOf = (value: Value, file: string, at: number, sender: string) => ({
  file,
  sender,
  ...rangeOf(value, at, sender),
  written: value.kind === 'text' ? value.text : undefined,
  constant: value.kind === 'text' && value.isConstant ? literalOf(value) : undefined,
})

function namesIn({ source, calls, bindings }: Scan, project: Naming): Link[] {
  const { names } = project

  function linkOf(call: Call, name: Value, isOurs: boolean): Link[] {
    const place = { kind: 'name', call, ...placeOf(name, source.path, call.at, call.name) } as const
    const written = stringOf(name)
    if (written === undefined) {
      if (!isOurs) return []
      const fitting = names.routesFor(call.holder).filter(([own]) => mayBe(place.written ?? HOLE, own))
      return [{ ...place, routes: [...new Set(fitting.map(([, route]) => route))], doubt: 'computed' }]
    }
    const isPattern = /^(isCurrent|use)$/.test(call.name)
    const routes = [...new Set(names.meaningsOf(written, call.holder, isPattern).map(({ route }) => route))]
    if (isOurs) return [{ ...place, routes }]
    return routes.length ? [{ ...place, routes, doubt: 'holder' }] : []
  }

  const inCalls = calls.flatMap((call) => {
    const links = resolveCall(call, project)
    if (links.length) return links.flatMap(({ name }) => linkOf(call, name, true))
    const isUntraced = /^(unknown|template|global)$/.test(call.holder.role)
    const given = call.args.slice(0, call.name === 'isCurrent' ? 2 : 1).flatMap(optionsOf)
    return isUntraced ? given.flatMap((name) => linkOf(call, name, false)) : []
  })
  return [...inCalls, ...bindings.flatMap((call) => linkOf(call, argumentOf(call, 0), call.holder.role === 'app'))]
}

function pathsIn(scan: Scan, project: Project): Link[] {
  return project.usesOf(scan).flatMap((use): Link[] => {
    const link = resolvePath(use, scan.source.path, project)
    if (typeof link !== 'object') return []
    const { text, fits, possible, catchAll } = link
    const accepting = fits.length ? fits.map(({ route }) => route) : possible.filter((route) => mayAccept(route, use))
    const addresses = typeof catchAll === 'object' ? [catchAll] : accepting.length ? accepting : possible
    const routes = [...new Set(addresses.flatMap(({ name }) => project.names.routeNamed(name) ?? []))]
    return [{ kind: 'path', routes, ...placeOf(text, scan.source.path, use.at, use.sender) }]
  })
}

const byStart = (a: Link, b: Link): number => a.start - b.start

const known = new WeakMap<Scan, Naming & { readonly links: readonly Link[] }>()

/** They outlast most edits of other files, unlike the paths, which may depend on any link of the project. */
export function nameLinksIn(scan: Scan, { names, templatesHaveLinks }: Naming): readonly Link[] {
  const last = known.get(scan)
  if (last?.names === names && last.templatesHaveLinks === templatesHaveLinks) return last.links
  const links = namesIn(scan, { names, templatesHaveLinks }).sort(byStart)
  known.set(scan, { names, templatesHaveLinks, links })
  return links
}

export const linksIn = (scan: Scan, project: Project): Link[] =>
  [...nameLinksIn(scan, project), ...pathsIn(scan, project)].sort(byStart)
