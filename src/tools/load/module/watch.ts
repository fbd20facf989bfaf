// Watches each copy of Hono while a module runs: which apps are built, and which call adds each of their entries.
import { attempt } from '../../../values/custom.js'
import type { Entry, HonoApp } from '../app/entries.js'
import { notFoundHandlers, origins, staticFiles } from '../app/origins.js'
import type { GapCause } from '../gaps.js'
import type { Position } from '../position.js'
import { traceCall } from './frames.js'
import { causedBy, isStandIn, type Missing, missingBehind, type OnCall } from './stand-in.js'

/** An app and its `basePath()` clones share one list of routes, so the list identifies them. */
type Routes = HonoApp['routes']

export interface Recording {
  readonly built: Map<Routes, HonoApp>
  readonly mounted: Set<Routes>
  /** The apps whose `fetch` was taken, as a server takes it. */
  readonly served: Set<Routes>
  /** The apps that were begun by a statement that then threw, with the stand-in that took its place. */
  readonly abandoned: Map<Routes, Missing>
  /** The apps that a stand-in was to mount, with the place of that call. */
  readonly mountedInStandIn: Map<Routes, () => Position | undefined>
  /** The apps that were given to a stand-in among its options. */
  readonly inOptions: Set<Routes>
  /** The functions that were given to a server as its `fetch`. */
  readonly fetchHandlers: unknown[]
  /** What the stand-ins that were mounted, or were given an app, replace. */
  readonly inGaps: Set<Missing>
  /** The patterns that `Bun.serve` gives to something other than an app. */
  readonly besideApp: string[]
  /** Whether the loader had to call a function of the module. It never does that to an unsealed app. */
  neededCall?: boolean
  /** While this is set, it gets each app that is asked for a response, and no handler runs. */
  onRequest?: ((app: HonoApp) => void) | undefined
}

let recording: Recording | undefined

export function startRecording(): Recording {
  recording = {
    built: new Map(),
    mounted: new Set(),
    served: new Set(),
    abandoned: new Map(),
    mountedInStandIn: new Map(),
    inOptions: new Set(),
    fetchHandlers: [],
    inGaps: new Set(),
    besideApp: [],
  }
  return recording
}

type Method = (this: HonoApp, ...args: unknown[]) => unknown
type Methods = Record<string, Method | undefined>

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'options', 'query', 'all']

const watched = new WeakSet<object>()

/** The app of each `fetch`, which `mount()` takes in the place of the app. */
const fetchOwners = new WeakMap<object, HonoApp>()

/** Marks that routes may be missing from an app, at or below a path. */
export function addGap(app: HonoApp, gap: GapCause, position: () => Position | undefined, path = ''): void {
  const basePath: string = Object(app)._basePath ?? '/'
  const handler = (_: unknown, next: () => unknown): unknown => next()
  const entry: Entry = { basePath, path: `${basePath}/${path}/*`.replace(/\/+/g, '/'), method: 'ALL', handler }
  origins.set(entry, { call: 'use', position, gap })
  Array.prototype.push.call(app.routes, entry)
}

/** How many of a call's first arguments are text. Hono would take a stand-in there for a handler. */
function textArguments(call: string, [first, second]: readonly unknown[]): number {
  if (call === 'on') return 2
  if (!VERBS.includes(call)) return call === 'use' ? 0 : 1
  // In `.post(validator(…), handler)`, the path is that of the call before.
  return second && !/hono/.test(missingBehind(first)?.name ?? '') ? 1 : 0
}

const asText = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(asText) : isStandIn(value) ? String(value) : value

function watchMethod(holder: object, call: string): void {
  const original = (holder as Methods)[call]
  if (!original) return
  // An app's own methods are bound to it, and may be called without it.
  const owner = watched.has(holder) ? (holder as HonoApp) : undefined
  const ownRoutes = owner?.routes
  ;(holder as Methods)[call] = function (...given) {
    const app = owner ?? this
    const texts = textArguments(call, given)
    const args = given.map((value, index) => (index < texts ? asText(value) : value))
    if (call === 'basePath') return watchApp(original.apply(app, args) as HonoApp)
    if (call === 'notFound') {
      notFoundHandlers.set(app.routes, given[0])
      return original.apply(app, given)
    }

    // `toApp` learns a base path by lending a clone the list of a new app, which is then no app of the project.
    if (ownRoutes && app.routes !== ownRoutes) recording?.built.delete(app.routes)
    const position = traceCall()
    const missing = call === 'route' || call === 'mount' ? missingBehind(args[1]) : undefined
    if (missing) {
      recording?.inGaps.add(missing)
      addGap(app, causedBy('the app that is mounted here is', missing), position, String(args[0]))
      return app
    }
    if (texts && args[texts - 1] === undefined) {
      addGap(app, { cause: 'the path is undefined, as from a variable that is not set' }, position)
      return app
    }
    const start = app.routes.length
    const result = original.apply(app, args)
    const copied: Routes | undefined = call === 'route' ? Object(args[1]).routes : undefined
    const mounted = copied ?? (call === 'mount' ? fetchOwners.get(args[1] as object)?.routes : undefined)
    if (mounted) recording?.mounted.add(mounted)
    for (const [index, entry] of app.routes.slice(start).entries()) {
      const origin = copied ? origins.get(copied[index] as Entry) : { call, position }
      if (origin) origins.set(entry, origin)
    }
    return result
  }
}

function watchFetch(app: HonoApp): void {
  const original = (app as unknown as Methods).fetch
  let fetch = (...args: unknown[]): unknown => {
    if (!recording?.onRequest) return original?.apply(app, args)
    recording.onRequest(app)
    return new Response(null, { status: 404 })
  }
  fetchOwners.set(fetch, app)
  Object.defineProperty(app, 'fetch', {
    configurable: true,
    enumerable: true,
    get() {
      recording?.served.add(app.routes)
      return fetch
    },
    set(value) {
      // Code that wraps it has only taken it for that.
      recording?.served.delete(app.routes)
      fetchOwners.set(value, app)
      fetch = value
    },
  })
}

function watchApp(app: HonoApp): HonoApp {
  if (watched.has(app)) return app
  watched.add(app)
  for (const call of [...VERBS, 'on', 'use', 'notFound']) if (Object.hasOwn(app, call)) watchMethod(app, call)
  if (Object.hasOwn(app, 'fetch')) watchFetch(app)
  return app
}

type Class = new (...args: unknown[]) => HonoApp

const watchedClasses = new WeakSet<object>()

/** Given Hono or a subclass, watches every later app of that copy, including those that packages build. */
export function watchClass(value: unknown): void {
  if (isStandIn(value) || typeof value !== 'function' || !attempt(() => value.prototype.basePath)) return
  const base: Class = Object.getPrototypeOf(value)
  if (!base.prototype?.basePath || watchedClasses.has(base)) return
  if (Object.getPrototypeOf(base).prototype?.basePath) watchClass(base)
  else watchConstruction(value, base)
}

function watchConstruction(subclassOfBase: object, base: Class): void {
  if (!watchedClasses.has(base.prototype)) {
    for (const call of ['route', 'mount', 'basePath']) watchMethod(base.prototype, call)
  }
  const watcher = new Proxy(base, {
    construct(_, args, subclass) {
      const app = watchApp(Reflect.construct(base, args, subclass))
      recording?.built.set(app.routes, app)
      return app
    },
  })
  watchedClasses.add(base.prototype).add(watcher)
  // `super()` looks the parent class up at each call, so this needs no change to Hono's exports.
  Object.setPrototypeOf(subclassOfBase, watcher)
}

function noteBunRoutes({ routes, static: responses }: { routes?: object; static?: object }): void {
  for (const [pattern, target] of Object.entries({ ...responses, ...routes })) {
    // `/*` is the page of a client-side router, and would hide every dead link to the app.
    if (pattern !== '/*' && !fetchOwners.has(target as object)) recording?.besideApp.push(pattern)
  }
}

/** Notes what a call such as `serve({ fetch })` or `Deno.serve(handler)` will pass its requests to. */
export function noteServer(args: readonly unknown[]): void {
  const handlers = args.map((value) => (typeof value === 'function' ? value : Object(value).fetch))
  const handler = handlers.find((each) => typeof each === 'function' && !isStandIn(each))
  if (handler) recording?.fetchHandlers.push(handler)
}

const isWatched = (value: unknown): value is HonoApp => watched.has(value as object)

/** Each app among a call's arguments and options, with the string or key that comes before it. */
function appsGiven(args: readonly unknown[]): { app: HonoApp; label: unknown; isOption: boolean }[] {
  const pairsIn = (value: unknown, depth: number): [string, unknown][] => {
    const isPlain = Array.isArray(value) || Object.getPrototypeOf(Object(value)) === Object.prototype
    const pairs = (isPlain && depth && attempt(() => Object.entries(Object(value)))) || []
    return pairs.flatMap((pair) => [pair, ...pairsIn(pair[1], depth - 1)])
  }
  return [
    ...args.flatMap((app, index) => (isWatched(app) ? { app, label: args[index - 1], isOption: false } : [])),
    ...args
      .flatMap((value) => pairsIn(value, 2))
      .flatMap(([label, app]) => (isWatched(app) ? { app, label, isOption: true } : [])),
  ]
}

/** A listener for the calls of a stand-in. The real function may have added routes to an app that it is given. */
export function watchCalls(missing: Missing): OnCall {
  function gap(app: HonoApp, subject: string): undefined {
    recording?.inGaps.add(missing)
    addGap(app, causedBy(subject, missing), traceCall())
  }
  return (name, args) => {
    if (missing.name === 'Bun' && name === 'serve') noteBunRoutes(Object(args[0]))
    if (name === 'serve') noteServer(args)
    const given = appsGiven(args)
    // Most packages only serve or inspect an app.
    const addsRoutes = name === 'createApp' || (/rout|register|mount/i.test(name) && !/hono/.test(missing.name))
    let served: HonoApp | undefined
    for (const { app, label, isOption } of given) {
      if (typeof label === 'string' && label[0] === '/') recording?.mountedInStandIn.set(app.routes, traceCall())
      else if (addsRoutes || missing.isOwn) gap(app, 'the app is passed to')
      else if (isOption) recording?.inOptions.add(app.routes)
      else served ??= app
    }
    const app = served
    if (!app) return undefined
    recording?.served.add(app.routes)
    return (method, [path]) =>
      [...VERBS, 'route'].includes(method) && typeof path === 'string' && path[0] === '/'
        ? gap(app, 'routes are declared through')
        : undefined
  }
}

/** Wraps a `serveStatic`, to learn which files its middleware serves. */
export const watchServeStatic =
  (serveStatic: (options: unknown) => object, readsDisk: boolean) =>
  (options: unknown): object => {
    const middleware = serveStatic(options)
    const { root = '.', path, rewriteRequestPath } = Object(options)
    const isPlain = readsDisk && typeof root === 'string' && !path && !rewriteRequestPath
    staticFiles.set(middleware, { isOneFile: !!path, root: isPlain ? root : undefined })
    return middleware
  }
