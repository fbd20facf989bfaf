// Runs the project's own modules. One that throws is replaced by what it had exported, and by stand-ins for the rest.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import { createJiti } from 'jiti'
import { createConfigs } from '../../project/configs.js'
import { readSourceText } from '../../project/files.js'
import { createResolver, type Target } from '../../project/resolve.js'
import { catchesImport } from './caught.js'
import { compile, IMPORT_META, isOversized } from './compile.js'
import { registerOwnFile } from './frames.js'
import { OR_STAND_IN } from './lenient.js'
import { type StandIns, shortName } from './missing.js'
import { createPackages, namespaceOf } from './packages.js'
import { untilLoaded } from './side-effects.js'
import { describeMissing, fallbackOf, isStandIn, missingIn, withStandIns } from './stand-in.js'

export interface OwnModule {
  readonly file: string
  readonly text: string
  exports: unknown
  /** The exports of the modules that it has imported so far. */
  readonly imports: unknown[]
}

export interface Host {
  readonly standIns: StandIns
  /** The runner adds each module before it runs, for the sake of circular imports. */
  readonly modules: Map<string, OwnModule>
  /** May replace what an import of a package gives. */
  adapt(name: string, exports: object): object
  pluginsFor(file: string): object[]
  /** Plugins that change nothing, and so are no reason to compile a plain script. */
  readonly observers: readonly object[]
  /** Called with what a module threw. It may replace the module's exports. */
  onThrow(module: OwnModule, error: unknown): void
  onEnd(): void
  /** Asked before a failure is passed to code that catches it. */
  mayFail(name: string): boolean
  orStandIn(module: OwnModule, initializer: () => unknown, isAsync: boolean): unknown
  /** Called where the running code asks for modules that cannot be known. */
  onUnknownImport(cause: string): void
}

const isLoadable = (path: string): boolean => /\.([cm]?[jt]sx?|json)$/i.test(path)

const reexports = (text: string, specifier: string): boolean =>
  text.match(/(?<=\bexport\s*\*\s*from\s*['"])[^'"]+/g)?.includes(specifier) ?? false

/** `export *` copies the names that a module lists, and a stand-in has every name without listing any. */
function noteImport<Exports>(module: OwnModule, specifier: string, exports: Exports): Exports {
  module.imports.push(exports)
  const fallback = isStandIn(exports) ? (exports as object) : fallbackOf(exports)
  if (fallback && reexports(module.text, specifier)) module.exports = withStandIns(Object(module.exports), fallback)
  return exports
}

export function runEntry(entry: string, source: string, host: Host): Promise<OwnModule> {
  const { standIns, modules } = host
  const jiti = createJiti(entry, { fsCache: false, interopDefault: false, jsx: true })
  const configs = createConfigs()
  const resolve = createResolver(jiti, configs)
  const packages = createPackages(jiti, resolve, standIns)

  function glob(): object {
    host.onUnknownImport('import.meta.glob needs Vite, so the files that it names were not loaded')
    return {}
  }

  /** A module whose name comes from a stand-in, as after a search with `Bun.Glob`, may be one that declares routes. */
  function importOfStandIn(specifier: string): object | undefined {
    const missing = missingIn(specifier)?.missing
    if (missing) host.onUnknownImport(`the name of the module to import comes from ${describeMissing(missing)}`)
    return missing && standIns.get(missing)
  }

  /** The variables that the compiled code expects. */
  function scopeOf(module: OwnModule, isAsync: boolean): object {
    const { file, text } = module
    const folder = dirname(file)
    // In a module that may not await, an import is compiled to a call of `require`.
    const importsByRequire = !isAsync && /^\s*import\s+[\w$]/m.test(text)
    function require(specifier: unknown): unknown {
      const exports = noteImport(
        module,
        `${specifier}`,
        importOfStandIn(`${specifier}`) ?? requireFrom(`${specifier}`, file),
      )
      return importsByRequire ? namespaceOf(exports) : exports
    }
    const url = pathToFileURL(file).href
    return {
      exports: module.exports,
      module,
      [OR_STAND_IN]: host.orStandIn.bind(host, module),
      require: Object.assign(require, createRequire(file)),
      __filename: file,
      __dirname: folder,
      jitiImport: async (specifier: unknown) =>
        noteImport(module, `${specifier}`, importOfStandIn(`${specifier}`) ?? (await importFrom(`${specifier}`, file))),
      jitiESMResolve: (specifier: string) => jiti.esmResolve(specifier, { parentURL: file, try: true }),
      [IMPORT_META]: {
        url,
        dirname: folder,
        dir: folder,
        filename: file,
        path: file,
        env: process.env,
        glob,
      },
    }
  }

  function evaluate(module: OwnModule, isAsync: boolean): unknown {
    const { file, text } = module
    if (file.endsWith('.json')) {
      module.exports = JSON.parse(text)
      return undefined
    }
    const config = configs.tsconfigOf(file)
    const plugins = host.pluginsFor(file)
    const { code, locate } = compile(jiti, { file, text, isAsync, config, plugins, observers: host.observers })
    // The wrapper below takes the first line.
    registerOwnFile(file, (line, column) => locate(line - 1, column))
    const scope = scopeOf(module, isAsync)
    // `with` gives this module other runtimes' globals, while packages, which may test for them, still see none.
    const wrapped = `(function () { with (this) return ${isAsync ? 'async ' : ''}function (${Object.keys(scope)}) {\n${code}\n} })`
    const body = runInThisContext(wrapped, { filename: file }).call(standIns.globalsFor(code, host.mayFail))
    return body.apply(module.exports, Object.values(scope))
  }

  function register(file: string, text: string): OwnModule {
    const module = { file, text, exports: {}, imports: [] }
    modules.set(file, module)
    return module
  }

  function onThrow(module: OwnModule, error: unknown, isCaught: () => boolean): void {
    if (isCaught()) {
      modules.delete(module.file)
      throw error
    }
    host.onThrow(module, error)
  }

  const catcherOf = (specifier: string, importer: string) => (): boolean =>
    catchesImport(modules.get(importer)?.text ?? '', specifier) && host.mayFail(specifier)

  function resolveOrFail(specifier: string, importer: string, isAsync: boolean): Target {
    const target = resolve(specifier, importer, isAsync)
    if (target.kind !== 'absent' || /^(cloudflare:|hono\b)/.test(target.name) || !catcherOf(specifier, importer)())
      return target
    const code = isAsync ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND'
    throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code })
  }

  async function run(module: OwnModule, isCaught = () => false): Promise<OwnModule> {
    await untilLoaded(() => evaluate(module, true)).catch((error) => onThrow(module, error, isCaught))
    host.onEnd()
    return module
  }

  function runAtOnce(module: OwnModule, isCaught: () => boolean): OwnModule {
    try {
      evaluate(module, false)
    } catch (error) {
      onThrow(module, error, isCaught)
    }
    host.onEnd()
    return module
  }

  const asset = (path: string): object => standIns.get({ name: shortName(path), reason: 'not a script', isOwn: false })

  async function importFrom(specifier: string, importer: string): Promise<object> {
    const target = resolveOrFail(specifier, importer, true)
    if (target.kind !== 'own') return host.adapt(target.name, await packages.import(target, importer))
    const { path } = target
    if (!isLoadable(path)) return asset(path)
    const known = modules.get(path)
    if (known) return namespaceOf(known.exports)
    const { text } = readSourceText(path)
    // Node needs no compiler for JavaScript, so it can run a module of any size.
    const isForNode = isOversized(text) && /\.[cm]?js$/.test(path)
    if (isForNode) return packages.import({ kind: 'package', name: path, path }, importer)
    return namespaceOf((await run(register(path, text), catcherOf(specifier, importer))).exports)
  }

  function requireFrom(specifier: string, importer: string): unknown {
    const target = resolveOrFail(specifier, importer, false)
    if (target.kind !== 'own') return packages.require(target, importer)
    const { path } = target
    if (!isLoadable(path)) return asset(path)
    return (modules.get(path) ?? runAtOnce(register(path, readSourceText(path).text), catcherOf(specifier, importer)))
      .exports
  }

  return run(register(entry, source))
}
