// Finds what an import means, as the project's compiler or runtime would. It only reads files.
import { realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createPathsMatcher, type TsConfigResult } from 'get-tsconfig'
import type { Jiti } from 'jiti'
import { attempt } from '../../values/custom.js'
import { memo } from '../memo.js'
import { USUAL_ALIASES } from '../presets/aliases.js'
import { type Configs, createConfigs } from './configs.js'
import { isFile, isFolder, isScript } from './files.js'
import { foldersUp, isInstalled, nearestPackageJson } from './paths.js'
import { packageJsonIn } from './read-config.js'
import { isRelative, isThisLibrary, npmName, packageOf, throughImportMaps } from './specifiers.js'
import { mappedTargets, memberPaths, unbuilt, workspaceMembers } from './workspaces.js'

/** A path is absolute, and has the separators of the system. */
export type Target =
  /** A file of the project, which may be of any type. */
  | { readonly kind: 'own'; readonly path: string }
  /** Without a runtime, `path` is the folder of the package. */
  | { readonly kind: 'package'; readonly name: string; readonly path: string }
  /** `isOwn`: it looks like a file of the project, and not like a package that has yet to be installed. */
  | { readonly kind: 'absent'; readonly name: string; readonly isOwn: boolean }

export type Resolve = (specifier: string, importer: string, isAsync?: boolean) => Target

/** The path of a target that is one of the project's scripts. */
export const scriptPathOf = (target: Target): string | undefined =>
  target.kind === 'own' && isScript(target.path) ? target.path : undefined

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs']

/** The files that an import may mean, in the order that the compiler tries them. */
function candidatesFor(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? []
  if (stem) return kind ? [`${stem}.${kind}ts`, path] : [`${stem}.ts`, `${stem}.tsx`, path, `${stem}.jsx`]
  return [path, ...[path, join(path, 'index')].flatMap((each) => EXTENSIONS.map((extension) => each + extension))]
}

// `paths` may give a package its types, which cannot be run. It also gives forward slashes on Windows.
const firstSource = (paths: readonly string[]): string | undefined =>
  paths.flatMap((path) => candidatesFor(resolve(path))).find((path) => !/\.d\.[cm]?ts$/.test(path) && isFile(path))

const fileTarget = (path: string, name: string): Target =>
  isInstalled(path) ? { kind: 'package', name, path } : { kind: 'own', path }

const subpathOf = (name: string): string => `.${name.slice(packageOf(name).length)}`

/** Whether a key of `paths` claims the name. A lone `*` claims every package too, and so tells nothing. */
const hasAliasFor = (name: string, { config }: TsConfigResult): boolean =>
  Object.keys(config.compilerOptions?.paths ?? {}).some((key) =>
    key.includes('*') ? key[0] !== '*' && name.startsWith(key.slice(0, key.indexOf('*'))) : key === name,
  )

/**
 * The loader passes its `runtime`, and gets the real path of the file that would run. Without one, the result is the
 * source to read: a workspace's package leads to its source even if it is built, the usual aliases of frameworks are
 * tried, and symbolic links stay as the importer has them. Results are kept, so make a new resolver when files come or go.
 */
export function createResolver(runtime?: Jiti, configs: Configs = createConfigs()): Resolve {
  const matcherOf = memo((config: TsConfigResult) => attempt(() => createPathsMatcher(config)))
  const membersOf = memo(workspaceMembers)
  const packageAround = memo((folder: string) => dirname(nearestPackageJson(folder) ?? join(folder, 'package.json')))
  const importsOf = memo((folder: string) => packageJsonIn(folder).imports)
  const isThere = memo(isFolder)

  const aliased = (name: string, config: TsConfigResult | undefined): string[] =>
    (config && matcherOf(config)?.(name)) ?? []

  const memberFor = (name: string, folder: string): string | undefined =>
    foldersUp(folder)
      .map((root) => membersOf(root).get(packageOf(name)))
      .find((member) => member)

  function inMember(member: string | undefined, name: string): Target | undefined {
    const source = member && firstSource(memberPaths(member, subpathOf(name), !runtime))
    return source ? fileTarget(source, name) : undefined
  }

  /** Looking for a package that is not installed is slow, and the files of a folder import the same few. */
  const urlsByNode = new Map<string, string | undefined>()

  function byNode(specifier: string, importer: string, isAsync: boolean): string | undefined {
    const conditions = ['node', isAsync ? 'import' : 'require']
    const key = [dirname(importer), specifier, isAsync].join('\0')
    if (!urlsByNode.has(key))
      urlsByNode.set(
        key,
        attempt(() => runtime?.esmResolve(specifier, { parentURL: importer, conditions, try: true })),
      )
    const url = urlsByNode.get(key)
    return url && (attempt(() => fileURLToPath(url)) ?? url)
  }

  function toRun(name: string, importer: string, isAsync: boolean): Target {
    // The runtime's own modules, when the command itself runs on Bun.
    if (process.versions.bun && /^bun(:|$)/.test(name)) return { kind: 'package', name, path: name }
    const isPath = isAbsolute(name)
    const found = byNode(name, importer, isAsync)
    if (found && isFile(found)) {
      // A linked package is outside node_modules, and is the project's own only if it has yet to be compiled.
      const isCompiled = !isPath && name[0] !== '#' && /\.[cm]?js$/.test(found)
      return isCompiled ? { kind: 'package', name, path: found } : fileTarget(resolve(found), name)
    }
    const member = isPath ? undefined : inMember(memberFor(name, dirname(importer)), name)
    if (member) return member
    const self = isThisLibrary(name) && byNode(name, fileURLToPath(import.meta.url), isAsync)
    if (self) return { kind: 'package', name, path: self }
    return { kind: 'absent', name, isOwn: isPath || /^([@~]\/|#)/.test(name) }
  }

  /** What `imports` in package.json, a neighbouring tsconfig or a framework's convention makes of the name. */
  function otherAliases(name: string, folder: string): string[] {
    const home = packageAround(folder)
    const imported = mappedTargets(importsOf(home), name).filter(isRelative)
    const usual = USUAL_ALIASES.filter(({ start }) => `${name}/`.startsWith(start)).flatMap(({ start, folders }) =>
      folders.map((each) => join(each, name.slice(start.length))),
    )
    return [
      ...[...imported.flatMap(unbuilt), ...imported].map((path) => join(home, path)),
      ...configs.tsconfigsAround(folder).flatMap((config) => aliased(name, config)),
      ...usual.map((path) => join(home, path)),
    ]
  }

  function toRead(name: string, folder: string): Target {
    if (isAbsolute(name)) return { kind: 'absent', name, isOwn: true }
    const source = firstSource(otherAliases(name, folder))
    if (source) return fileTarget(source, name)
    const installed = foldersUp(folder)
      .map((each) => join(each, 'node_modules', packageOf(name)))
      .find(isThere)
    const real = installed && realpathSync(installed)
    // The source of this library is nothing that an app's tools need to read.
    if (real && (isInstalled(real) || isThisLibrary(name))) return { kind: 'package', name, path: real }
    const member = isThisLibrary(name) ? undefined : (memberFor(name, folder) ?? real)
    const isAlias =
      /^([.~#$]|@\/)/.test(name) || configs.tsconfigsAround(folder).some((each) => hasAliasFor(name, each))
    return inMember(member, name) ?? { kind: 'absent', name, isOwn: !!member || isAlias }
  }

  function find(given: string, importer: string, isAsync: boolean): Target {
    if (isBuiltin(given) || given.startsWith('data:')) return { kind: 'package', name: given, path: given }
    const folder = dirname(importer)
    const specifier = given.startsWith('file:')
      ? fileURLToPath(given)
      : throughImportMaps(given, isRelative(given) ? [] : configs.importMapsOf(folder))
    const isPath = isRelative(specifier) || isAbsolute(specifier)
    const name = isPath ? resolve(folder, specifier) : npmName(specifier)
    const source = firstSource(isPath ? [name] : aliased(name, configs.tsconfigOf(importer)))
    if (source) return fileTarget(source, name)
    return runtime ? toRun(name, importer, isAsync) : toRead(name, folder)
  }

  const known = new Map<string, Target>()
  return (specifier, importer, isAsync = true) => {
    if (runtime) {
      const target = find(specifier, importer, isAsync)
      return target.kind === 'own' ? { kind: 'own', path: realpathSync(target.path) } : target
    }
    const key = `${dirname(importer)}\0${isRelative(specifier) || configs.tsconfigOf(importer)?.path}\0${specifier}`
    // A malformed `file:` URL or import map must not stop the reading of other files.
    const absent: Target = { kind: 'absent', name: specifier, isOwn: true }
    if (!known.has(key)) known.set(key, attempt(() => find(specifier, importer, isAsync)) ?? absent)
    return known.get(key) as Target
  }
}
