// The declarations of a table, and which of them a name means. `prefix`, `subdomain` and a mount copy a route under a
// longer name, so one declaration may be served several times, and is known by another name in each table on the way.
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf } from '../../table/state.js'
import type { Linter } from '../lint/linter.js'
import type { DeclaringCall } from '../load/module/record.js'
import type { Recorded } from '../load/snapshot.js'
import { hasMadeUpName } from '../made-up.js'
import { isGenerated } from '../project/generated.js'
import { placesIn } from '../scan/places.js'
import type { Holder } from '../scan/value.js'
import { stringIn } from '../script/syntax.js'
import { scriptAt } from './context.js'
import { generatedNamesIn } from './generated.js'
import { keyOfSpan, relocate, type Span } from './span.js'

export interface Declaration {
  /** The name as it is declared, with no prefix. */
  readonly name: string
  /** Absent for a route from a manifest or a package. The offsets are into the text that was run. */
  readonly call: DeclaringCall | undefined
  /** It is a plain Hono route, whose name we made up. */
  readonly isPlain: boolean
  /** Its copies in the loaded table. */
  readonly served: CompiledRoute[]
  /** Its name in each table that holds it. */
  readonly names: Set<string>
}

export interface Declarations {
  readonly served: readonly CompiledRoute[]
  of(route: CompiledRoute): Declaration
  /** Those that have this name in some table. */
  named(name: string): readonly Declaration[]
  /** Those that a name may mean in a call on `holder`. It gives none for the name of another table. */
  meantBy(name: string, holder: Holder): readonly Declaration[]
  /** The same for the name that a call declares. `method` is where its method's name begins. */
  declaredAt(name: string, file: string, method: number): readonly Declaration[]
  /** Whether `export` wrote the file from the loaded table, and not from some other app's. */
  isCopy(file: string): boolean
  /** Where a piece of the text that was run is now. */
  now(span: Span | undefined): Span | undefined
}

/** The route, and each that it was made from. */
export const lineageOf = (route: CompiledRoute): CompiledRoute[] => [
  route,
  ...(route.inner ? lineageOf(route.inner) : []),
]

export function createDeclarations({ loaded, calls, homes, texts }: Recorded, linter: Linter): Declarations {
  const served = routesOf(loaded.state)
  const byKey = new Map<unknown, Declaration>()
  const byRoute = new Map<CompiledRoute, Declaration>()
  const byName = new Map<string, Declaration[]>()

  function plainCall(route: CompiledRoute): DeclaringCall | undefined {
    const position = loaded.positions.get(route)
    if (!position) return undefined
    const { file } = position
    const text = texts.get(file) ?? linter.textOf(file)
    const start = placesIn(text).offsetOf(position)
    return { method: { file, start, end: start + (/^[\w$]*/.exec(text.slice(start, start + 40))?.[0].length ?? 0) } }
  }

  for (const route of served) {
    const lineage = lineageOf(route)
    const original = lineage.at(-1) as CompiledRoute
    const call = calls.get(original) ?? plainCall(route)
    const isPlain = hasMadeUpName(original)
    // A function that is called twice declares two routes with one piece of source.
    const key = call && !isPlain ? `${keyOfSpan(call.method)}\0${original.name}` : original
    const declaration = byKey.get(key) ?? { name: original.name, call, isPlain, served: [], names: new Set<string>() }
    byKey.set(key, declaration)
    byRoute.set(route, declaration)
    declaration.served.push(route)
    for (const { name } of lineage.filter((each) => !hasMadeUpName(each))) {
      if (!declaration.names.has(name)) byName.set(name, [...(byName.get(name) ?? []), declaration])
      declaration.names.add(name)
    }
  }

  const named = (name: string): Declaration[] => byName.get(name) ?? []
  const now = (span: Span | undefined): Span | undefined =>
    span && relocate(span, texts.get(span.file) ?? linter.textOf(span.file), linter.textOf(span.file))

  function isCopy(file: string): boolean {
    const script = isGenerated(linter.textOf(file)) ? scriptAt(file, linter) : undefined
    if (!script) return false
    const inCalls = generatedNamesIn(script).map((node) => stringIn(node) as string)
    const names = inCalls.length ? inCalls : linter.tracer.outlinesIn(file).flatMap(({ routes }) => [...routes.keys()])
    // It may be a little out of date.
    return names.filter((name) => loaded.state.positions.has(name)).length > names.length / 2
  }

  function declaredAt(name: string, file: string, method: number): Declaration[] {
    const inFile = named(name).filter(({ call }) => call?.method.file === file)
    if (inFile.length) return inFile.filter(({ call }) => now(call?.method)?.start === method)
    return isCopy(file) ? named(name).filter((each) => each.served.some((route) => route.name === name)) : []
  }

  function meantBy(name: string, { outline }: Holder): Declaration[] {
    const site = outline?.routes.get(name)?.site
    if (site) return declaredAt(name, site.file, site.at)
    if (!outline) return named(name)
    if (!texts.has(outline.file)) return []
    // The source does not spell out all of this table, but the run showed which routes the tables of its file have.
    const isAtHome = (route: CompiledRoute): boolean =>
      route.name === name && !!homes.get(route)?.includes(outline.file)
    const atHome = named(name).filter((each) => each.served.flatMap(lineageOf).some(isAtHome))
    return atHome.length ? atHome : named(name)
  }

  return { served, of: (route) => byRoute.get(route) as Declaration, named, meantBy, declaredAt, isCopy, now }
}
