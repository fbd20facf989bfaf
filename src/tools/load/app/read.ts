// All that a Hono app serves, as one table.
import { type Base, parseBase } from '../../../link/base.js'
import { nameMaker } from '../../../openapi/name-maker.js'
import { type CompiledRoute, compileRoute } from '../../../spec/route.js'
import { append, emptyState, routesOf, STATE, stateOf, type TableState } from '../../../table/state.js'
import { attempt } from '../../../values/custom.js'
import { markMadeUp, markMounted, markPassing, markWidened } from '../../made-up.js'
import type { Gap } from '../gaps.js'
import type { Position } from '../position.js'
import { contentsOf, type Entry, type HonoApp, isMount, type Mount } from './entries.js'
import type { Guards } from './guards.js'
import { isUnder, type MiddlewarePath, middlewarePathsOf, withoutSlash } from './middleware-paths.js'
import { convertMount, underMount } from './mount.js'
import { madeUpNames } from './names.js'
import { notFoundHandlers, origins } from './origins.js'
import { convertPattern, parsed } from './pattern.js'
import { usesNext } from './roles.js'
import { type UnknownParam, unknownParamsOf } from './unknown-params.js'

export interface AppTable {
  readonly state: TableState
  readonly guards: Guards
  /** What did not carry over exactly, a line each. */
  readonly remarks: readonly string[]
  readonly gaps: readonly Gap[]
  readonly middlewarePaths: readonly MiddlewarePath[]
  readonly usedPatterns: readonly string[]
  readonly unknownParams: readonly UnknownParam[]
  /** Where each plain route was declared. Worked out at the first call, since only an editor asks. */
  readonly positions: () => ReadonlyMap<CompiledRoute, Position>
}

/** Where the specs start from. The result of `toApp()` keeps its table's specs, so its `basePath()` becomes the base. */
function rootOf(app: HonoApp, served: readonly (Entry | Mount)[]): { path: string; base: Base; own?: Mount } {
  const mounts = served.filter(isMount)
  const own = STATE in app ? mounts.find(({ table }) => table.state === stateOf(app)) : undefined
  const path = withoutSlash(own?.basePath ?? '')
  const holdsAll = served.every((item) => isUnder(isMount(item) ? item.basePath : item.path, path))
  if (own && holdsAll && !/[:*]/.test(path)) {
    const { base } = own.table.state
    return { path, base: { origin: base.origin, path: base.path || parseBase(path).path }, own }
  }
  const origin = mounts.map(({ table }) => table.state.base.origin).find(Boolean) ?? ''
  return { path: '', base: { origin, path: '' } }
}

function whyUnserved({ method, path }: Entry, isStrict: boolean): string | undefined {
  if (method === 'HEAD') return 'Hono sends a HEAD request to the GET route'
  if (!isStrict && /.\/$/.test(path)) return 'with strict: false, Hono matches no pattern that ends in a slash'
  return /^[A-Z-]+$/.test(method) ? undefined : 'a table cannot hold this method'
}

function positionsOf(entries: ReadonlyMap<CompiledRoute, Entry>): Map<CompiledRoute, Position> {
  const positions = new Map<CompiledRoute, Position>()
  for (const [route, entry] of entries) {
    const position = origins.get(entry)?.position()
    if (position) positions.set(route, position)
  }
  return positions
}

export function readApp(app: HonoApp): AppTable {
  const contents = contentsOf(app)
  const { served } = contents
  const mounts = served.filter(isMount)
  const root = rootOf(app, served)
  const fromRoot = (path: string): string => path.slice(root.path.length) || '/'
  const remarks = [...contents.remarks]

  const routed = attempt(() => app.getPath(new Request('http://localhost/a/'), {}))
  const isStrict = routed !== '/a'
  // These routers ignore a trailing slash. The first is that of hono/tiny.
  const takesSlash = !isStrict || /^(Pattern|Linear)Router$/.test(Object(app).router?.name)
  const hasOwnPaths = isStrict && routed !== '/a/'
  if (hasOwnPaths) remarks.push('The app has its own getPath, so its routes may differ from its URLs.')

  const tableNames = mounts.flatMap(({ table }) => routesOf(table.state).map(({ name }) => name))
  const uniqueName = nameMaker(tableNames)
  const names = madeUpNames(
    served.flatMap((item) => (isMount(item) ? [] : item)),
    uniqueName,
  )
  const guards = new Map<CompiledRoute, readonly string[]>()
  const entries = new Map<CompiledRoute, Entry>()
  const usedNames = new Set<string>()

  function plainRoute(entry: Entry): CompiledRoute[] {
    const { method, path } = entry
    const reason = whyUnserved(entry, isStrict)
    if (reason) {
      remarks.push(`skipped ${method} ${path}: ${reason}`)
      return []
    }
    const name = names.get(entry) as string
    const { spec, isWider, isRenamed } = convertPattern(fromRoot(path))
    const ending = !takesSlash || spec.endsWith('/') || spec.endsWith('**?') ? '' : '/?'
    const route = compileRoute({ name, spec: spec + ending, methods: [method === 'ALL' ? 'ANY' : method] }, {}, parsed)
    entries.set(route, entry)
    markMadeUp(route)
    if (usesNext(entry.handler)) markPassing(route)
    if (isWider) markWidened(route, fromRoot(path))
    if (isWider) remarks.push(`widened ${name}: no spec can hold ${path}, so it was read as ${spec}`)
    else if (isRenamed) remarks.push(`renamed ${name}: a spec has other names for the values of ${path}: ${spec}`)
    return [route]
  }

  function mountedRoutes(mount: Mount): CompiledRoute[] {
    const { state, guardsOf } = mount.table
    const basePath = fromRoot(mount.basePath)
    const { spec, isWider } = convertMount(basePath)
    if (isWider) remarks.push(`widened the mount ${mount.basePath}: no spec can hold it, so it was read as ${spec}`)
    if (mount !== root.own && state.base.path && state.base.path !== withoutSlash(mount.basePath)) {
      remarks.push(`The table that is mounted at ${mount.basePath} has another base in its links, ${state.base.path}.`)
    }
    return routesOf(state).map((inner) => {
      const isTaken = usedNames.has(inner.name)
      const name = isTaken ? uniqueName(inner.name) : inner.name
      const isAsDeclared = !isTaken && basePath === '/'
      const route = isAsDeclared ? inner : compileRoute({ ...underMount(inner, basePath), name }, state.types)
      usedNames.add(name)
      if (!isAsDeclared) markMounted(route)
      guards.set(route, guardsOf(inner.name))
      if (isWider) markWidened(route, `${withoutSlash(basePath)}/*`)
      if (isTaken) {
        markMadeUp(route)
        remarks.push(`renamed ${name}: it is ${inner.name} under ${mount.basePath}, and an earlier route has that name`)
      }
      return route
    })
  }

  const routes = served.flatMap((item) => (isMount(item) ? mountedRoutes(item) : plainRoute(item)))
  const states = mounts.map(({ table }) => table.state).reverse()
  const state = {
    ...append(emptyState(Object.assign({}, ...states.map(({ types }) => types))), routes),
    base: root.base,
    defaults: Object.assign({}, ...states.map(({ defaults }) => defaults)),
  }
  const middleware = middlewarePathsOf(contents, notFoundHandlers.get(app.routes))
  let positions: Map<CompiledRoute, Position> | undefined
  return {
    state,
    guards,
    remarks: [...remarks, ...middleware.remarks],
    gaps: contents.gaps,
    usedPatterns: middleware.usedPatterns,
    middlewarePaths: [...middleware.paths, ...(hasOwnPaths ? [{ pattern: '/*' }] : [])],
    unknownParams: unknownParamsOf(contents),
    positions: () => (positions ??= positionsOf(entries)),
  }
}
