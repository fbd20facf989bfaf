// All that loads with a module. A file among it cannot import the module, since one of the two would run too early.
import { dirname, extname } from 'node:path'
import { createConfigs } from '../../project/configs.js'
import { filesUp, nameOf } from '../../project/paths.js'
import { packageJsonIn } from '../../project/read-config.js'
import { isThisLibrary, npmName, packageOf, throughImportMaps } from '../../project/specifiers.js'
import type { Sources } from './sources.js'

export interface LoadedWith {
  /** The real paths of the project's scripts, the module's own among them. */
  readonly files: ReadonlySet<string>
  /** The names that packages are imported by. */
  readonly packages: ReadonlySet<string>
  /** Why more files may load, as a clause. */
  readonly gap: string | undefined
  readonly hasTopLevelAwait: boolean
}

/** Files of these kinds import no script. */
const DATA = 'json jsonc yaml yml toml txt md sql html css scss svg png jpg jpeg gif webp wasm'.split(' ')
/** The runtime or a registry has these. A bundler's `virtual:` module may import any file. */
const SCHEMES = ['node:', 'bun:', 'cloudflare:', 'npm:', 'jsr:', 'https:']

/** Whether an import that leads to no file is of a package that has yet to be installed, and so is no bundler's alias. */
function isKnownPackage(specifier: string, importer: string): boolean {
  const mapped = throughImportMaps(specifier, createConfigs().importMapsOf(dirname(importer)))
  if (mapped === 'bun' || isThisLibrary(mapped) || SCHEMES.some((scheme) => mapped.startsWith(scheme))) return true
  return filesUp(dirname(importer), ['package.json']).some((file) => {
    const { dependencies, devDependencies, peerDependencies } = packageJsonIn(dirname(file))
    return Object.hasOwn({ ...dependencies, ...devDependencies, ...peerDependencies }, packageOf(mapped))
  })
}

/** With `withLazy`, it also follows an `import()` in a function. */
export function loadedWith(start: string, sources: Sources, withLazy: boolean): LoadedWith {
  const files = new Set([sources.realPathOf(start)])
  const packages = new Set<string>()
  let gap: string | undefined
  let hasTopLevelAwait = false
  // A set visits what is added while it is walked.
  for (const file of files) {
    const name = nameOf(file, sources.realPathOf(sources.root))
    const outline = sources.outlineOf(file)
    if (!outline) gap ??= `the imports of ${name} cannot be read`
    hasTopLevelAwait ||= !!outline?.hasTopLevelAwait
    for (const { specifier, isLazy, isForTypes } of outline?.imports ?? []) {
      if (isLazy && !withLazy) continue
      if (specifier === undefined) {
        gap ??= `${name} has a computed import`
        continue
      }
      // A bundler reads what follows a `?` as options.
      const target = sources.modules.targetOf(specifier.split('?')[0] as string, file)
      if (target.kind === 'own') {
        if (!DATA.includes(extname(target.path).slice(1))) files.add(sources.realPathOf(target.path))
      } else if (target.kind === 'package' || (!target.isOwn && isKnownPackage(specifier, file))) {
        if (!isForTypes) packages.add(npmName(specifier))
      } else if (!isForTypes) gap ??= `the import of ${specifier} in ${name} cannot be resolved`
    }
  }
  return { files, packages, gap, hasTopLevelAwait }
}
