// The files that may take an export of a module, and the places in them that load it.
import type { Linter } from '../lint/linter.js'
import { scriptPathOf } from '../project/resolve.js'
import { isRelative } from '../project/specifiers.js'
import type { Script } from '../script/script.js'
import { computedImportsIn, mayLoad } from './computed-imports.js'
import { type Code, scriptAt } from './context.js'
import type { Span } from './span.js'

interface Importers {
  /** Each declaration or call that may load the module. */
  readonly loads: Code[]
  /** The places that may import the name in files that have no tree, such as a Vue component. */
  readonly unparsed: Span[]
}

const SPECIFIER = /\b(?:from|import|require)[\s(]*['"`]([^'"`\n]+)/g
const WHOLE_MODULE = /\*\s*(as|from)\b|\b(import|require)\s*\(/

export function importersOf(file: string, name: string, linter: Linter): Importers {
  const { modules } = linter.tracer
  const found: Importers = { loads: [], unparsed: [] }

  /** An import that looks local and leads nowhere may use an alias that only the project's bundler knows. */
  function mayLeadHome(specifier: string, importer: string): boolean {
    const target = modules.targetOf(specifier, importer)
    if (target.kind !== 'absent') return target.path === file
    return target.isOwn && !isRelative(specifier) && name !== 'default'
  }

  function addText(importer: string): void {
    const text = linter.textOf(importer)
    if (!text.includes('import') && !text.includes('require') && !text.includes('export')) return
    if (name !== 'default' && !text.includes(name) && !WHOLE_MODULE.test(text)) return
    for (const { 0: written, 1: specifier = '', index: start } of text.matchAll(SPECIFIER))
      if (mayLeadHome(specifier, importer)) found.unparsed.push({ file: importer, start, end: start + written.length })
  }

  function addScript(script: Script, hasUnnamed: boolean): void {
    const named = script.imports().filter(({ specifier }) => mayLeadHome(specifier, script.path))
    for (const { node } of named) found.loads.push({ node, script })
    if (hasUnnamed) found.loads.push(...computedImportsIn(script, linter).filter((each) => mayLoad(each, file, linter)))
  }

  // A set visits what is added while it is walked, which takes in a barrel that `lint` does not read.
  const files = new Set(linter.files())
  for (const importer of files) {
    const vocabulary = modules.vocabularyAt(importer)
    const parsed = vocabulary ? undefined : scriptAt(importer, linter)
    if (!vocabulary && !parsed) {
      addText(importer)
      continue
    }
    const mayName = name === 'default' || vocabulary?.names.has(name)
    const known = mayName ? vocabulary?.specifiers : vocabulary?.wholeModules
    const specifiers = known ?? parsed?.imports().map(({ specifier }) => specifier) ?? []
    for (const specifier of specifiers) {
      const target = scriptPathOf(modules.targetOf(specifier, importer))
      if (target) files.add(target)
    }
    const hasUnnamed = vocabulary?.hasUnnamedImport ?? true
    const script =
      hasUnnamed || specifiers.some((each) => mayLeadHome(each, importer)) ? scriptAt(importer, linter) : undefined
    if (script) addScript(script, hasUnnamed)
  }
  return found
}
