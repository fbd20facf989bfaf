// The modules that the linted files import, each parsed once, and who imports which.
import { attempt } from '../../values/custom.js'
import type { SourceFile } from '../project/files.js'
import { createResolver, type Resolve, scriptPathOf } from '../project/resolve.js'
import { isThisLibrary } from '../project/specifiers.js'
import type { Binding } from './scope.js'
import { type Script, scriptOf } from './script.js'
import { type Vocabulary, vocabularyOf } from './vocabulary.js'

export interface Modules {
  /** The project's script that an import leads to. The importer is then among those that `forget` gives for it. */
  resolve(importer: string, specifier: string): string | undefined
  /** All that is known of where an import leads. */
  readonly targetOf: Resolve
  /** Gives `undefined` for a script that cannot be parsed. */
  scriptAt(file: string): Script | undefined
  /** Tells of a script that was parsed elsewhere, so that its vocabulary is known with no second parse. */
  note(script: Script): void
  /** Gives `undefined` unless vocabularies are kept, and the file has been noted with the text that it has now. */
  vocabularyAt(file: string): Vocabulary | undefined
  /** It follows `export * from`. */
  exportOf(file: string | undefined, name: string): Binding | undefined
  /** What a CommonJS module assigns to `module.exports`. */
  wholeOf(file: string | undefined): Binding | undefined
  /** Forgets a file that has changed. Gives the files that looked into it, directly or through others. */
  forget(file: string): Set<string>
  /** Resolves each import again, after files have come or gone. Gives the files in which one now leads elsewhere. */
  resolveAgain(): string[]
  /** Drops the syntax trees that were used longest ago. Call it between files, as a trace compares their nodes. */
  trim(): void
}

/** How much source is kept as syntax trees, so that a module that many files import is parsed once. */
const KEPT_CHARACTERS = 400_000

const isCommonJs = ({ program }: Script): boolean => program.sourceType === 'script'

interface Options {
  readonly keepsVocabularies?: boolean | undefined
  /** Gives a file's tree if one is at hand already. */
  readonly parsedAt?: (path: string) => Script | undefined
}

/** `fileAt` gives the same object for a file until its text changes. */
export function createModules(
  fileAt: (path: string) => SourceFile,
  { keepsVocabularies, parsedAt }: Options = {},
): Modules {
  /** The one that was used last comes last. */
  const modules = new Map<string, Script | undefined>()
  const usedSinceTrim = new Set<string>()
  /** The imports that were followed: for each importer, the file of each specifier. */
  const followed = new Map<string, Map<string, string | undefined>>()
  const importers = new Map<string, Set<string>>()
  const vocabularies = new WeakMap<SourceFile, Vocabulary>()
  let targetOf = createResolver()

  function resolve(importer: string, specifier: string): string | undefined {
    const file = isThisLibrary(specifier) ? undefined : scriptPathOf(targetOf(specifier, importer))
    followed.set(importer, (followed.get(importer) ?? new Map()).set(specifier, file))
    if (file) importers.set(file, (importers.get(file) ?? new Set()).add(importer))
    return file
  }

  function scriptAt(file: string): Script | undefined {
    const module = modules.has(file) ? modules.get(file) : attempt(() => parsedAt?.(file) ?? scriptOf(fileAt(file)))
    modules.delete(file)
    modules.set(file, module)
    usedSinceTrim.add(file)
    return module
  }

  function note({ scope: { file }, program }: Script): void {
    if (keepsVocabularies && !vocabularies.has(file)) vocabularies.set(file, vocabularyOf(program))
  }

  function forget(file: string): Set<string> {
    // A set visits what is added while it is walked.
    const affected = new Set(importers.get(file))
    for (const each of affected) for (const importer of importers.get(each) ?? []) affected.add(importer)
    for (const each of [file, ...affected]) modules.delete(each)
    return affected
  }

  function resolveAgain(): string[] {
    if (!followed.size) return []
    targetOf = createResolver()
    return [...followed]
      .filter(([importer, files]) => [...files].filter(([from, file]) => resolve(importer, from) !== file).length)
      .map(([importer]) => importer)
  }

  function trim(): void {
    if (!usedSinceTrim.size) return
    let size = 0
    for (const module of modules.values()) size += module?.text.length ?? 0
    for (const [file, module] of modules) {
      if (size <= KEPT_CHARACTERS || usedSinceTrim.has(file)) break
      size -= module?.text.length ?? 0
      modules.delete(file)
    }
    usedSinceTrim.clear()
  }

  function exportOf(file: string | undefined, name: string, seen = new Set<string>()): Binding | undefined {
    if (!file || seen.has(file)) return undefined
    seen.add(file)
    const script = scriptAt(file)
    if (!script) return undefined
    const { named, stars } = script.exports()
    // CommonJS has many ways to export, and nearly all of them keep the module's own names.
    if (isCommonJs(script)) return named.get(name) ?? script.scope.bindings.get(name)
    return named.get(name) ?? stars.map((star) => exportOf(resolve(file, star), name, seen)).find((binding) => binding)
  }

  function wholeOf(file: string | undefined): Binding | undefined {
    const script = file ? scriptAt(file) : undefined
    return script && isCommonJs(script) ? script.exports().named.get('default') : undefined
  }

  return {
    resolve,
    targetOf: (specifier, importer) => targetOf(specifier, importer),
    scriptAt,
    note,
    vocabularyAt: (file) => vocabularies.get(fileAt(file)),
    exportOf,
    wholeOf,
    forget,
    resolveAgain,
    trim,
  }
}
