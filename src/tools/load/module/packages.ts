// Loads what is not the project's own source. A package that is absent or fails gives a stand-in.
import { isAbsolute } from 'node:path'
import { isModuleNamespaceObject } from 'node:util/types'
import type { Jiti } from 'jiti'
import { attempt } from '../../../values/custom.js'
import type { Resolve, Target } from '../../project/resolve.js'
import { isHonoApp } from '../app/entries.js'
import { inertForStandIns, takesPaths } from './builtins.js'
import { causeOf } from './failure.js'
import { NOT_FOUND, type StandIns, shortName } from './missing.js'
import { Hono as SpareHono, spareExports } from './spare-hono.js'
import { withStandIns } from './stand-in.js'
import { watchClass, watchServeStatic } from './watch.js'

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

function watched(name: string, exports: object): object {
  if (!isAboutHono(name)) return exports
  for (const key of Object.keys(exports)) attempt(() => watchClass(Reflect.get(exports, key)))
  const { serveStatic } = Object(exports)
  if (!serveStatic) return exports
  const known = { ...exports, serveStatic: watchServeStatic(serveStatic, !name.includes('cloudflare')) }
  return withStandIns(known, exports)
}

export interface Packages {
  require(target: Outside, importer: string): unknown
  import(target: Outside, importer: string): Promise<object>
}

export function createPackages(jiti: Jiti, resolve: Resolve, standIns: StandIns): Packages {
  const imported = new Map<string, Promise<object>>()

  function replace(target: Outside, reason: string): object {
    const { name } = target
    if (name.startsWith('cloudflare:')) return standIns.cloudflare(name)
    const standIn = standIns.get({ name: shortName(name), reason, isOwn: target.kind === 'absent' && target.isOwn })
    if (!isAboutHono(name)) return standIn
    watchClass(SpareHono)
    return watched(name, withStandIns(spareExports(name, standIn), standIn))
  }

  const prepared = (name: string, exports: object): object =>
    takesPaths(name) ? inertForStandIns(exports, standIns) : watched(name, readable(name, exports))

  /** `hono/factory` and others build apps without exporting the class, so Hono itself is loaded first. */
  function honoBehind(target: Outside, importer: string, isAsync: boolean): Outside | undefined {
    if (target.kind === 'absent' || target.name === 'hono' || !isAboutHono(target.name)) return undefined
    const hono = resolve('hono', importer, isAsync)
    return hono.kind === 'package' ? hono : undefined
  }

  function requirePackage(target: Outside, importer: string): unknown {
    if (target.kind === 'absent') return replace(target, NOT_FOUND)
    const hono = honoBehind(target, importer, false)
    if (hono) requirePackage(hono, importer)
    try {
      return prepared(target.name, jiti(target.path))
    } catch (error) {
      return replace(target, causeOf(error))
    }
  }

  async function load(target: Outside, importer: string): Promise<object> {
    if (target.kind === 'absent') return replace(target, NOT_FOUND)
    const hono = honoBehind(target, importer, true)
    if (hono) await importPackage(hono, importer)
    try {
      return prepared(target.name, namespaceOf(await jiti.import(target.path)))
    } catch (error) {
      return replace(target, causeOf(error))
    }
  }

  function importPackage(target: Outside, importer: string): Promise<object> {
    const key = target.kind === 'absent' ? target.name : target.path
    if (!imported.has(key)) imported.set(key, load(target, importer))
    return imported.get(key) as Promise<object>
  }
  return { require: requirePackage, import: importPackage }
}
