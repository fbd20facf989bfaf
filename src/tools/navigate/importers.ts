// The files that may take an export of a module, and the places in them that load it.
import { dirname, resolve } from 'node:path'
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { scriptPathOf } from '../project/resolve.js'
import { isRelative } from '../project/specifiers.js'
import { loadsUnnamed } from '../script/exports.js'
import type { Script } from '../script/script.js'
import { type CallNode, everyNode, operandsOf, stringIn } from '../script/syntax.js'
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

/** Whether a specifier that is computed, or is a glob, may lead to the file. Only a relative start can rule that out. */
function mayLoad({ arguments: [written] }: CallNode, importer: string, file: string): boolean {
  const [first] = written ? operandsOf(written) : []
  const text = first?.type === 'TemplateLiteral' ? first.quasis[0]?.value.cooked : stringIn(first)
  const [folder = ''] = /^[^*?{[(]*\//.exec(text ?? '') ?? []
  return !isRelative(folder) || file.startsWith(resolve(dirname(importer), folder))
}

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
    const unnamed = hasUnnamed ? everyNode(script.program).filter(loadsUnnamed) : []
    const nodes: Node[] = [
      ...named.map(({ node }) => node),
      ...unnamed.filter((call) => mayLoad(call as CallNode, script.path, file)),
    ]
    for (const node of nodes) found.loads.push({ node, script })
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
