// The project around the files that are fixed: what each of its files imports, and who imports it.
import { lstatSync, realpathSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { lazy, memo } from '../../memo.js'
import { isScript, readSourceText } from '../../project/files.js'
import { isInside, nearestPackageJson } from '../../project/paths.js'
import { scriptPathOf } from '../../project/resolve.js'
import { findLinkedSources, findSources } from '../../scan/sources.js'
import { createModules, type Modules } from '../../script/modules.js'
import { type Outline, outlineOf } from './outline.js'

/** It reads each file once, so make a new one after the files have changed. */
export interface Sources {
  readonly tableFile: string
  readonly exportName: string | undefined
  /** The folder of the table's package. */
  readonly root: string
  readonly modules: Modules
  realPathOf(path: string): string
  /** The real path of the project's script that an import leads to. */
  scriptBehind(specifier: string, importer: string): string | undefined
  /** The files of the table's package, whether or not `lint` was asked to read them. */
  files(): readonly string[]
  /** `undefined` for a file that is no script, or cannot be parsed. */
  outlineOf(path: string): Outline | undefined
  importersOf(path: string): readonly string[]
  /** Whether the file is a symbolic link, is reached through one, or is the target of one. */
  isLinked(path: string): boolean
}

export const isTypeScript = (path: string): boolean => isScript(path) && /tsx?$/i.test(path)

/** `readerOf` gives the modules of a caller that has read a file already, with the text that is now on disk. */
export function createSources(
  tableFile: string,
  exportName: string | undefined,
  readerOf?: (path: string) => Modules | undefined,
): Sources {
  const root = dirname(nearestPackageJson(dirname(tableFile)) ?? tableFile)
  const modules = createModules((path) => ({ path, text: readSourceText(path).text }), {
    parsedAt: (path) => readerOf?.(path)?.scriptAt(path),
  })
  const realPathOf = memo((path: string) => attempt(() => realpathSync(path)) ?? path)
  const files = lazy(() => attempt(() => findSources([root], root).files) ?? [])
  const outlineAt = memo(outlineOf)

  function scriptBehind(specifier: string, importer: string): string | undefined {
    const path = scriptPathOf(modules.targetOf(specifier, importer))
    return path && realPathOf(path)
  }

  const specifiersIn = (path: string): string[] =>
    outlineAt(path)?.imports.flatMap(({ specifier }) => specifier || []) ?? []

  /** A vocabulary saves a parse, but it has the imports of types too. */
  const possibleImporters = lazy(() => {
    const byFile = new Map<string | undefined, Set<string>>()
    for (const importer of files()) {
      const vocabulary = isScript(importer) ? readerOf?.(importer)?.vocabularyAt(importer) : undefined
      for (const specifier of vocabulary?.specifiers ?? specifiersIn(importer)) {
        const file = scriptBehind(specifier, importer)
        byFile.set(file, (byFile.get(file) ?? new Set()).add(importer))
      }
    }
    return byFile
  })

  const importersOf = memo((file: string) =>
    [...(possibleImporters().get(file) ?? [])].filter((importer) =>
      specifiersIn(importer).some((specifier) => scriptBehind(specifier, importer) === file),
    ),
  )

  // The project as a whole may be reached through a link, as /tmp is on macOS.
  const isLink = (path: string): boolean => relative(root, path) !== relative(realPathOf(root), realPathOf(path))
  const linkTargets = lazy(() => new Set(attempt(() => findLinkedSources(root))?.map(realPathOf)))

  return {
    tableFile,
    exportName,
    root,
    modules,
    realPathOf,
    scriptBehind,
    files,
    outlineOf: outlineAt,
    importersOf: (path) => importersOf(realPathOf(path)),
    isLinked: (path) => (isInside(root, path) ? isLink(path) : isOwnLink(path)) || linkTargets().has(realPathOf(path)),
  }
}

const isOwnLink = (path: string): boolean => !!attempt(() => lstatSync(path).isSymbolicLink())
