// The little that is kept of a file whose imports are followed.
import type { Node } from '@babel/types'
import { attempt } from '../../../values/custom.js'
import { isBrowserImport } from '../../presets/browser.js'
import { isScript, readSourceText, type SourceFile } from '../../project/files.js'
import { npmName } from '../../project/specifiers.js'
import { scriptsIn } from '../../scan/markup/components.js'
import type { Import } from '../../script/exports.js'
import { type Script, scriptOf } from '../../script/script.js'
import { everyNode, isCall, isFunction, isMember, lastNameOf, stringIn } from '../../script/syntax.js'
import { isGlobal, isReadAsValue } from '../script/variables.js'
import { browserUsesIn } from './browser.js'

export interface Load {
  /** `undefined` if it is computed. */
  readonly specifier: string | undefined
  /** It is an `import()` in a function. */
  readonly isLazy: boolean
  /** Its names are used only as types, so the compiler may remove it. */
  readonly isForTypes: boolean
}

export interface Outline {
  /** An `import type` is left out. */
  readonly imports: readonly Load[]
  readonly directives: readonly string[]
  readonly hasTopLevelAwait: boolean
  readonly usesBrowser: boolean
}

function isForTypes({ node }: Import, script: Script): boolean {
  if (node.type !== 'ImportDeclaration' || !node.specifiers.length) return false
  return !node.specifiers.some(({ local }) => isReadAsValue(script.scope.bindings.get(local.name), script))
}

/** `import(name)`, `require(name)` or Vite's `import.meta.glob(…)`. */
function isComputedLoad(node: Node, script: Script): boolean {
  if (!isCall(node)) return false
  const { callee } = node
  if (isMember(callee)) return callee.object.type === 'MetaProperty' && !!lastNameOf(callee)?.startsWith('glob')
  const loads = callee.type === 'Import' || isGlobal(callee, 'require', script)
  return loads && stringIn(node.arguments[0]) === undefined
}

export function outlineOfScript(script: Script): Outline {
  const { program } = script
  const topLevel = new Set(everyNode(program, (node) => !isFunction(node)))
  const isLazy = (node: Node): boolean => isCall(node) && node.callee.type === 'Import' && !topLevel.has(node)
  const named = script
    .imports()
    .filter(({ kind }) => kind !== 'types')
    .map((each) => ({ specifier: each.specifier, isLazy: isLazy(each.node), isForTypes: isForTypes(each, script) }))
  const computed = everyNode(program)
    .filter((node) => isComputedLoad(node, script))
    .map((node) => ({ specifier: undefined, isLazy: isLazy(node), isForTypes: false }))
  return {
    imports: [...named, ...computed],
    directives: program.directives.map(({ value }) => value.value),
    hasTopLevelAwait: [...topLevel].some((node) => node.type === 'AwaitExpression' || ('await' in node && node.await)),
    usesBrowser:
      named.some((each) => !each.isForTypes && isBrowserImport(npmName(each.specifier))) || browserUsesIn(script),
  }
}

/** The markup of a Vue or Svelte file may use any of its imports. */
function outlineOfComponent(file: SourceFile): Outline {
  const imports = scriptsIn(file.text)
    .flatMap(({ code, start }) => outlineOfScript(scriptOf(file, { code, start, dialect: 'ts' })).imports)
    .map((load) => ({ ...load, isForTypes: false }))
  return { imports, directives: [], hasTopLevelAwait: false, usesBrowser: true }
}

/** The editor asks again for each quick fix, and few files have changed by then. */
const known = new Map<string, { readonly text: string; readonly outline: Outline | undefined }>()

export function outlineOf(path: string): Outline | undefined {
  const isComponent = path.endsWith('.vue') || path.endsWith('.svelte')
  const text = isScript(path) || isComponent ? attempt(() => readSourceText(path).text) : undefined
  if (text === undefined) return undefined
  if (known.get(path)?.text !== text) {
    const file = { path, text }
    known.set(path, {
      text,
      outline: attempt(() => (isComponent ? outlineOfComponent(file) : outlineOfScript(scriptOf(file)))),
    })
  }
  return known.get(path)?.outline
}
