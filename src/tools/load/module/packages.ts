// Loads what is not the project's own source.
import { createRequire, isBuiltin } from 'node:module'
import { isAbsolute } from 'node:path'
import { isModuleNamespaceObject } from 'node:util/types'
import { attempt } from '../../../values/custom.js'
import type { Target } from '../../project/resolve.js'
import { isHonoApp } from '../app/entries.js'
import { isUnwritten, namesSeal, sealedAway } from '../seal/withheld.js'
import { inertForStandIns, takesPaths } from './builtins.js'
import { causeOf } from './failure.js'
import { NOT_FOUND, type StandIns, shortName } from './missing.js'
import type { Program } from './program.js'
import { Hono as SpareHono, spareExports } from './spare-hono.js'
import { isStandIn, type Missing, withStandIns } from './stand-in.js'
import { noteServer, watchClass, watchServeStatic } from './watch.js'

type Outside = Exclude<Target, { kind: 'own' }>

/** What `import` gives for a module. The default export of CommonJS is all of its exports. */
export function namespaceOf(exports: unknown): object {
  const members = Object(exports)
  if (isModuleNamespaceObject(exports) || attempt(() => members.__esModule)) return members
  const keys = Object.keys(members).filter((key) => key !== 'default')
  return new Proxy(Object.fromEntries([...keys, 'default'].map((key) => [key, undefined])), {
    get: (_, key) => (key === 'default' ? exports : key === 'then' ? undefined : members[key]),
  })
}

const isAboutHono = (name: string): boolean => name.includes('hono') && !isAbsolute(name)

/** The apps of the earliest Hono releases cannot be read, so the command's own copy takes their place. */
function readable(name: string, exports: object): object {
  if (name === 'hono' && !isHonoApp(new (Object(exports).Hono)())) throw new Error('too old to read')
  return exports
}

type Serve = (options: unknown, onListening?: unknown) => unknown

/** A module may build or choose its app only once the server listens, so a stand-in has to say that it does. */
const withListening =
  (serve: Serve): Serve =>
  (options, onListening) => {
    const { hostname = '0.0.0.0', port } = Object(options)
    const address = { address: hostname, family: 'IPv4', port: Number(port) || 3000 }
    // The statements in it that set up an app have guards, which report their own failures.
    if (typeof onListening === 'function')
      Promise.resolve(address)
        .then((each) => onListening(each))
        .catch(() => {})
    return serve(options, onListening)
  }

function watched(name: string, exports: object): object {
  if (!isAboutHono(name)) return exports
  for (const key of Object.keys(exports)) attempt(() => watchClass(Reflect.get(exports, key)))
  const { serveStatic, serve } = Object(exports)
  if (name === '@hono/node-server') {
    if (isStandIn(serve)) return withStandIns({ serve: withListening(serve) }, exports)
    const noted = (...args: unknown[]): unknown => {
      noteServer(args)
      return serve(...args)
    }
    return withStandIns({ serve: noted }, exports)
  }
  if (!serveStatic) return exports
  const known = { ...exports, serveStatic: watchServeStatic(serveStatic, !name.includes('cloudflare')) }
  return withStandIns(known, exports)
}

export interface Packages {
  require(target: Outside, importer: string): object
  import(target: Outside, importer: string): Promise<object>
}

/** No app has a plan for doing without these. */
const isAlwaysReplaced = (name: string): boolean => /^(cloudflare:|hono(\/|$))/.test(name)

const notFound = (name: string, code: string): Error =>
  Object.assign(new Error(`Cannot find ${isAbsolute(name) ? 'module' : 'package'} '${name}'`), { code })

export function createPackages({ jiti, resolve, clock, isSealed }: Program, standIns: StandIns): Packages {
  const imported = new Map<string, Promise<object>>()

  function standInFor(name: string, missing: Missing): object {
    if (name.startsWith('cloudflare:')) return standIns.cloudflare(name)
    const standIn = standIns.get(missing)
    if (!isAboutHono(name)) return standIn
    watchClass(SpareHono)
    return watched(name, withStandIns(spareExports(name, standIn), standIn))
  }

  /** Gives a stand-in, or else throws the error. */
  function replace(target: Outside, importer: string, error: unknown): object {
    const { name } = target
    const isAbsent = target.kind === 'absent'
    const isOwn = isAbsent && target.isOwn
    if (isSealed && (isAbsent ? isUnwritten(name) : namesSeal(error)))
      return standInFor(name, { ...sealedAway(shortName(name)), isOwn })
    if (!isAlwaysReplaced(name)) standIns.failIfReal(name, importer, () => error)
    return standInFor(name, { name: shortName(name), reason: isAbsent ? NOT_FOUND : causeOf(error), isOwn })
  }

  const prepared = (name: string, exports: object): object =>
    takesPaths(name) ? inertForStandIns(exports, standIns) : watched(name, readable(name, exports))

  /** Deno's named imports of its own modules would pass by the seal. */
  const builtin = (name: string): object => prepared(name, createRequire(import.meta.url)(name))

  /** `hono/factory` and others build apps without exporting the class, so Hono itself is loaded first. */
  function honoBehind(target: Outside, importer: string, isAsync: boolean): Outside | undefined {
    if (target.name === 'hono' || !isAboutHono(target.name)) return undefined
    const hono = resolve('hono', importer, isAsync)
    return hono.kind === 'package' ? hono : undefined
  }

  function requirePackage(target: Outside, importer: string): object {
    if (target.kind === 'absent') return replace(target, importer, notFound(target.name, 'MODULE_NOT_FOUND'))
    if (isBuiltin(target.name)) return builtin(target.name)
    const hono = honoBehind(target, importer, false)
    if (hono) requirePackage(hono, importer)
    try {
      return prepared(
        target.name,
        clock.whileBusy(() => jiti(target.path)),
      )
    } catch (error) {
      return replace(target, importer, error)
    }
  }

  async function load(name: string, path: string): Promise<object> {
    const exports = isBuiltin(name) ? builtin(name) : await clock.whileBusy(() => clock.wait(jiti.import(path)))
    return isBuiltin(name) ? namespaceOf(exports) : prepared(name, namespaceOf(exports))
  }

  async function importPackage(target: Outside, importer: string): Promise<object> {
    if (target.kind === 'absent') return replace(target, importer, notFound(target.name, 'ERR_MODULE_NOT_FOUND'))
    const hono = honoBehind(target, importer, true)
    if (hono) await importPackage(hono, importer)
    const loading = imported.get(target.path) ?? load(target.name, target.path)
    imported.set(target.path, loading)
    return loading.catch((error) => replace(target, importer, error))
  }
  return { require: requirePackage, import: importPackage }
}
