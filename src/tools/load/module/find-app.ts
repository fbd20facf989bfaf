// Finds a module's Hono app: among its exports, then its variables, and then all the apps that were built.
import { setTimeout as delay } from 'node:timers/promises'
import { attempt } from '../../../values/custom.js'
import { exportHint } from '../../words.js'
import { type HonoApp, isHonoApp } from '../app/entries.js'
import { origins } from '../app/origins.js'
import { type Position, positionText } from '../position.js'
import { appBehindFetch, callFactory, PATIENCE_MS } from './call-into.js'
import { namedValues, outermostApps, tableIn } from './exports.js'
import type { Module } from './module.js'
import { missingBehind } from './stand-in.js'
import { addGap, type Recording } from './watch.js'

type Named = [name: string, app: HonoApp]

const variablesOf = ({ variables, standIns }: Module): [name: string, value: unknown][] =>
  variables.map(({ name, get }) => [name, standIns.peek(get)])

/** Those that stand alone. One that was left unfinished counts only if its stand-in was not mounted in its place. */
const unmounted = ({ built, mounted, abandoned, inGaps }: Recording): HonoApp[] =>
  [...built.values()].filter(({ routes }) => {
    const missing = abandoned.get(routes)
    return routes.length && !mounted.has(routes) && !(missing && inGaps.has(missing))
  })

const served = (recording: Recording): HonoApp[] =>
  unmounted(recording).filter(({ routes }) => recording.served.has(routes))

const firstPosition = (app: HonoApp): Position | undefined => origins.get(app.routes[0] as object)?.position()

/** Where an app was to be mounted, by code that did not run or by a stand-in. Its paths are then not its URLs. */
function pendingMountOf({ unreached, recording, standIns }: Module, { routes }: HonoApp): Position | undefined {
  const unrun = unreached
    .mounts()
    .find(({ getMounted }) => getMounted && Object(standIns.peek(getMounted)).routes === routes)
  return unrun?.position ?? recording.mountedInStandIn.get(routes)?.()
}

const isPart = (module: Module, app: HonoApp): boolean =>
  !module.recording.served.has(app.routes) &&
  (module.recording.mounted.has(app.routes) || !!pendingMountOf(module, app))

function onlyOne(apps: readonly HonoApp[]): HonoApp | undefined {
  if (apps.length < 2) return apps[0]
  const places = apps.flatMap((app) => firstPosition(app) ?? []).map(positionText)
  throw new Error(`it builds several apps (${places.join(', ')}); export the one to read`)
}

/** A module may have more to do once it has run, as when it calls an async `main()` without awaiting it. */
async function waitForServer({ recording, recovery }: Module): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS
  const hasServer = (): boolean => served(recording).length > 0 || recording.fetchHandlers.length > 0
  while (!hasServer() && recovery.isWaiting() && Date.now() < deadline) await delay(10)
}

/** The apps that objects among the exports and variables hold, as an instance of a class does. */
function heldApps(module: Module): HonoApp[] {
  const holders = [...namedValues(module.exports), ...variablesOf(module)].map(([, value]) => Object(value))
  const held = holders
    .filter((holder) => !isHonoApp(holder))
    .flatMap((holder) => attempt(() => Object.values(holder).filter(isHonoApp)) ?? [])
  return unmounted(module.recording).filter(
    (app) => held.some(({ routes }) => app.routes === routes) && !isPart(module, app),
  )
}

/** The apps that come of calling the module's factory. */
async function appsFromFactory(module: Module): Promise<HonoApp[]> {
  const before = new Set(unmounted(module.recording))
  await callFactory(module)
  const made = unmounted(module.recording).filter((app) => !before.has(app))
  const inUse = made.filter(({ routes }) => module.recording.served.has(routes))
  return inUse.length ? inUse : made
}

/** Nothing says that this is the app, so it is whole only if no code that sets up an app is left. */
function withDoubts(module: Module, app: HonoApp): HonoApp {
  const { recovery, standIns, unreached, file } = module
  if (recovery.hasLetThrough() && !standIns.replacesFailures) throw new Error('the code that builds its app failed')
  const [mount] = unreached.mounts()
  const start = 'this app was neither exported nor served'
  if (mount)
    addGap(app, { cause: `${start}, and may be mounted by this code, which did not run` }, () => mount.position)
  else if (recovery.isWaiting()) {
    const position = firstPosition(app) ?? { file, line: 1, column: 1 }
    addGap(app, { cause: `${start}, so the code that builds it may not have finished` }, () => position)
  }
  return app
}

/** For a module that has no name for its app. */
async function unnamedApp(module: Module): Promise<HonoApp | undefined> {
  const { recording, exports } = module
  const found = [served(recording), heldApps(module)].find(({ length }) => length) ?? (await appsFromFactory(module))
  if (found.length) return onlyOne(found)
  const app = onlyOne(unmounted(recording).filter((each) => !isPart(module, each)))
  if (app) return withDoubts(module, app)

  const [mount] = unmounted(recording).flatMap((each) => pendingMountOf(module, each) ?? [])
  if (!mount || missingBehind(exports.default)) return undefined
  throw new Error(
    `the app that it builds is only mounted in another, at ${positionText(mount)}, and that one was not built; name the module that serves the whole app, or export that app`,
  )
}

/** An entry file often exports only `{ fetch }`, or nothing at all. */
export async function findApp(module: Module): Promise<HonoApp | undefined> {
  const { exports, recording, variables } = module
  const main = [exports, exports.default].find(isHonoApp)
  if (main) return main
  const values = namedValues(exports)
  const exported = outermostApps(values).filter(([, app]) => !pendingMountOf(module, app))
  if (exported.length > 1) throw new Error(`it exports several apps; ${exportHint(exported.map(([name]) => name))}`)
  if (values.some(([, value]) => tableIn(value))) return exported[0]?.[1]
  if (!exported.length || module.unreached.mounts().length) await waitForServer(module)

  const named = outermostApps([...values, ...variablesOf(module)])
  const isServed = ([name, app]: Named): boolean =>
    recording.served.has(app.routes) || variables.some((each) => each.name === name && each.isFetched)
  // A `fetch` that names none of them may build another app around them.
  const asked = served(recording).length || named.some(isServed) ? undefined : await appBehindFetch(module)
  if (asked) {
    recording.neededCall = !named.some(([, app]) => app.routes === asked.routes)
    return asked
  }

  const apps = named.filter((each) => isServed(each) || !isPart(module, each[1]))
  const inUse = apps.filter(isServed)
  const [first, second] = exported.length && apps.length > 1 ? exported : inUse.length ? inUse : apps
  if (second) throw new Error(`it has several apps (${apps.map(([name]) => name).join(', ')}); export the one to read`)
  if (!first) return unnamedApp(module)
  if (isServed(first)) return first[1]

  // A server, or a factory that has yet to run, may have an app of its own around this one.
  const [, app] = first
  if ((!exported.length || recording.mounted.has(app.routes)) && served(recording).length)
    return onlyOne(served(recording))
  const outer = module.unreached.mounts().length ? await appsFromFactory(module) : []
  if (recording.mounted.has(app.routes)) return onlyOne(outer) ?? app
  return exported.length || recording.inOptions.has(app.routes) ? app : withDoubts(module, app)
}
