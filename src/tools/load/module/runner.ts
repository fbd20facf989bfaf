// Runs the project's own modules, in the order that Node would. Packages are left to packages.ts.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runInThisContext } from 'node:vm'
import { isInstalled } from '../../project/paths.js'
import type { Target } from '../../project/resolve.js'
import { isRelative, packageOf } from '../../project/specifiers.js'
import { IMPORT_META, LOADER } from '../compile/babel.js'
import type { Compiled } from '../compile/compile.js'
import type { GapCause } from '../gaps.js'
import { isUnwritten } from '../seal/withheld.js'
import { registerOwnFile } from './frames.js'
import { importMetaOf } from './import-meta.js'
import { type StandIns, shortName } from './missing.js'
import { createPackages, namespaceOf } from './packages.js'
import type { Program } from './program.js'
import { causedBy, fallbackOf, isStandIn, missingIn, withStandIns } from './stand-in.js'

export interface OwnModule {
  readonly file: string
  exports: unknown
  loaded: boolean
  /** Settles when an imported module has run. */
  done?: Promise<void>
  /** The modules that it has imported, and that may still be running. */
  readonly imported: Set<OwnModule>
}

export interface Host {
  readonly standIns: StandIns
  /** May replace what an import of a package gives. */
  adapt(name: string, exports: object): object
  /** The functions that a module's compiled code calls. */
  loaderFor(file: string, compiled: Compiled): object
  /** Called once a module has run, with what it threw, if anything. It may throw that, or replace the exports. */
  onEnd(module: OwnModule, thrown?: { error: unknown }): void
  /** Called where the running code asks for modules that cannot be known. */
  onUnknownImport(cause: GapCause): void
}

/** These call `import.meta.glob`, so they are run as the project's own code is. */
const NEEDS_VITE = ['honox']

const isLoadable = (path: string): boolean => /\.([cm]?[jt]sx?|json)$/i.test(path)

function waitsFor(module: OwnModule, other: OwnModule): boolean {
  // A set visits what is added while it is walked.
  const reached = new Set([module])
  for (const { imported } of reached) for (const each of imported) if (!each.loaded) reached.add(each)
  return reached.has(other)
}

export function createRunner(program: Program, host: Host): { runEntry(): Promise<OwnModule>; forget(): void } {
  const { clock, entry, jiti } = program
  const { standIns } = host
  const modules = new Map<string, OwnModule>()
  const packages = createPackages(program, standIns)
  /** A package that requires one of the project's files must get the same module as the project does. */
  const nodeCache: Record<string, object | undefined> = createRequire(entry).cache

  function resolve(specifier: string, importer: string, isAsync: boolean): Target {
    const target = program.resolve(specifier, importer, isAsync)
    if (target.kind === 'own' && isUnwritten(target.path) && !modules.has(target.path))
      return { kind: 'absent', name: target.path, isOwn: true }
    if (target.kind !== 'package') return target
    const isOwn = NEEDS_VITE.includes(packageOf(target.name)) || (isInstalled(importer) && isRelative(specifier))
    return isOwn ? { kind: 'own', path: target.path } : target
  }

  /** A module whose name comes from a stand-in, as after a search with `Bun.Glob`, may be one that declares routes. */
  function importOfStandIn(specifier: string): object | undefined {
    const missing = missingIn(specifier)?.missing
    if (missing) host.onUnknownImport(causedBy('the name of the module to import comes from', missing))
    return missing && standIns.get(missing)
  }

  function requireAt(file: string): (specifier: unknown) => unknown {
    const require = (specifier: unknown): unknown =>
      importOfStandIn(`${specifier}`) ?? requireFrom(`${specifier}`, file)
    return Object.assign(require, createRequire(file))
  }

  /** The variables that the compiled code expects. */
  function scopeOf(module: OwnModule, compiled: Compiled, isAsync: boolean): object {
    const { file } = module
    const importModule = async (specifier: unknown): Promise<object> =>
      importOfStandIn(`${specifier}`) ?? (await importFrom(`${specifier}`, module))
    const require = requireAt(file)
    const requireModule = (specifier: unknown): object => namespaceOf(require(specifier))

    /** `export *` copies the names that a module lists, and a stand-in has every name without listing any. */
    function noted(specifier: unknown, exports: object): object {
      const fallback = isStandIn(exports) ? exports : fallbackOf(exports)
      if (fallback && compiled.starExports.includes(`${specifier}`))
        module.exports = withStandIns(Object(module.exports), fallback)
      return exports
    }
    // In a module that may not await, an import is compiled to a call of `require`.
    const importAtOnce = (specifier: unknown): object => noted(specifier, requireModule(specifier))
    const onUnknownImport = (cause: string): void => host.onUnknownImport({ cause })
    return {
      exports: module.exports,
      module,
      require: compiled.isEsm && !isAsync ? Object.assign(importAtOnce, require) : require,
      __filename: file,
      __dirname: dirname(file),
      jitiImport: async (specifier: unknown) => noted(specifier, await importModule(specifier)),
      jitiESMResolve: (specifier: string) => jiti.esmResolve(specifier, { parentURL: file, try: true }),
      [LOADER]: host.loaderFor(file, compiled),
      [IMPORT_META]: importMetaOf({ file, entry, import: importModule, require: requireModule, onUnknownImport }),
    }
  }

  function evaluate(module: OwnModule, isAsync: boolean): unknown {
    const { file } = module
    if (file.endsWith('.json')) {
      module.exports = JSON.parse(program.textOf(file))
      return undefined
    }
    const compiled = program.codeOf(file, isAsync, standIns.replacesFailures)
    // The wrapper below takes the first line.
    registerOwnFile(file, (line, column) => compiled.locate(line - 1, column))
    const scope = scopeOf(module, compiled, isAsync)
    // `with` gives this module other runtimes' globals, while packages, which may test for them, still see none.
    const wrapped = `(function () { with (this) return ${isAsync ? 'async ' : ''}function (${Object.keys(scope)}) {\n${compiled.code}\n} })`
    const globals = compiled.probed ? standIns.globalsFor(file, compiled.probed) : Object.create(null)
    return runInThisContext(wrapped, { filename: file }).call(globals).apply(module.exports, Object.values(scope))
  }

  function register(file: string): OwnModule {
    const module: OwnModule = { file, exports: {}, loaded: false, imported: new Set() }
    modules.set(file, module)
    return module
  }

  function finish(module: OwnModule, thrown?: { error: unknown }): void {
    module.loaded = true
    host.onEnd(module, thrown)
    nodeCache[module.file] = module
  }

  function start(module: OwnModule): Promise<void> {
    let run = (_: unknown): void => {}
    const running = clock.wait(new Promise((resolve) => (run = resolve)))
    module.done = running.then(
      () => finish(module),
      (error) => finish(module, { error }),
    )
    // Only now, so that the waits in the module are later than this one.
    run((async () => evaluate(module, true))())
    return module.done
  }

  const asset = (path: string): object => standIns.get({ name: shortName(path), reason: 'not a script', isOwn: false })

  /** Markdown and MDX have a default export. A stand-in's other names would pass for handlers, to a file-based router. */
  const assetExports = (path: string): object => (/\.mdx?$/i.test(path) ? withDefault(asset(path)) : asset(path))
  const withDefault = (value: object): object => ({ __esModule: true, default: value, frontmatter: value })

  const known = (path: string): OwnModule | undefined => {
    const { exports, loaded } = Object(nodeCache[path])
    return modules.get(path) ?? (loaded ? Object.assign(register(path), { exports, loaded }) : undefined)
  }

  async function importFrom(specifier: string, importer: OwnModule): Promise<object> {
    const target = resolve(specifier, importer.file, true)
    if (target.kind !== 'own') return adapted(target.name, await packages.import(target, importer.file))
    if (!isLoadable(target.path)) return assetExports(target.path)
    const running = known(target.path)
    const module = running ?? register(target.path)
    const isCircle = waitsFor(module, importer)
    importer.imported.add(module)
    if (!running) await start(module)
    else if (!isCircle || module.loaded) await module.done
    return namespaceOf(module.exports)
  }

  function requireFrom(specifier: string, importer: string): unknown {
    const target = resolve(specifier, importer, false)
    if (target.kind !== 'own') return adapted(target.name, packages.require(target, importer))
    if (!isLoadable(target.path)) return assetExports(target.path)
    const running = known(target.path)
    if (running) return running.exports
    const module = register(target.path)
    let thrown: { error: unknown } | undefined
    try {
      evaluate(module, false)
    } catch (error) {
      thrown = { error }
      // As in Node, a later `require` runs it again.
      if (!standIns.replacesFailures) modules.delete(module.file)
    }
    finish(module, thrown)
    return module.exports
  }

  /** What the app requires through `createRequire` comes here too. */
  function adapted(name: string, exports: object): object {
    if (!/^(node:)?module$/.test(name)) return host.adapt(name, exports)
    const ownRequire = (at: string | URL): unknown =>
      requireAt(`${at}`.startsWith('file:') ? fileURLToPath(at) : `${at}`)
    const module: object = new Proxy(exports, {
      get: (_, key) => (key === 'createRequire' ? ownRequire : key === 'default' ? module : Reflect.get(exports, key)),
    })
    return module
  }

  return {
    async runEntry() {
      const module = register(entry)
      await start(module)
      return module
    },
    forget() {
      for (const file of modules.keys()) delete nodeCache[file]
    },
  }
}
