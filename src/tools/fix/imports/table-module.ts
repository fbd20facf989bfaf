// The module that a fixed script imports: what it exports, and what loads with it.
import { weakMemo } from '../../memo.js'
import { isScript } from '../../project/files.js'
import { definitionOf } from '../../script/definition.js'
import type { Modules } from '../../script/modules.js'
import type { Binding } from '../../script/scope.js'
import type { Script } from '../../script/script.js'
import { lastNameOf, rootOf } from '../../script/syntax.js'
import { styleOf } from '../script/style.js'
import { giveUp } from '../site.js'
import { type LoadedWith, loadedWith } from './loaded-with.js'
import type { Sources } from './sources.js'

export interface TableModule {
  readonly path: string
  /** The name that the table is exported by, which may be `default`. */
  readonly exportName: string
  /** It exports the table's `pathForRoute` too. */
  readonly exportsFunction: boolean
  readonly isCommonJs: boolean
  readonly quote: string
  readonly loaded: LoadedWith
}

export const LINK_FUNCTION = 'pathForRoute'

const MOST_STEPS = 8
const MAKE_APPS = ['createApp', 'defineHandlers']

/** Whether the export is made by `createApp` or `new Hono`, and so has a table but no links. */
function isApp(binding: Binding, modules: Modules): boolean {
  let { source, scope, keys } = definitionOf(binding, binding.scope, modules, 'first')
  for (let steps = 0; source.kind === 'expression' && steps < MOST_STEPS; steps++) {
    const root = rootOf(source.node)
    if (root.type === 'NewExpression' || MAKE_APPS.includes(lastNameOf(root) ?? '')) return true
    if (root.type !== 'Identifier') return false
    ;({ source, scope, keys } = definitionOf(root, scope, modules, 'first'))
  }
  return MAKE_APPS.includes(keys[0] ?? '')
}

function isFunctionOf(link: Binding, table: Binding, modules: Modules): boolean {
  const taken = definitionOf(link, link.scope, modules)
  const owner = definitionOf(table, table.scope, modules)
  if (taken.source.kind !== 'expression' || owner.source.kind !== 'expression') return false
  return taken.source.node === owner.source.node && taken.keys.join() === [...owner.keys, LINK_FUNCTION].join()
}

/** A table may be long, and the editor keeps its tree from one quick fix to the next. */
const quoteIn = weakMemo((script: Script) => styleOf(script).quote)

export const tableModuleOf = weakMemo((sources: Sources): TableModule => {
  const { tableFile: path, modules } = sources
  const script = isScript(path) ? modules.scriptAt(path) : undefined
  const exports = script?.exports().named
  const isCommonJs = script?.program.sourceType === 'script'
  // All of `module.exports` has no name to destructure.
  const usualNames = isCommonJs ? ['routes'] : ['routes', 'default']
  const exportName = sources.exportName ?? usualNames.find((name) => exports?.has(name)) ?? ''
  const table = exports?.get(exportName)
  if (!script || !table || isApp(table, modules))
    giveUp('lint was not given a module that exports the table, so there is nothing to import')

  const link = exports?.get(LINK_FUNCTION)
  const eager = loadedWith(path, sources, false)
  return {
    path,
    exportName,
    exportsFunction: !!link && isFunctionOf(link, table, modules),
    isCommonJs,
    quote: quoteIn(script),
    // A module that awaits may be waiting for any `import()`.
    loaded: eager.hasTopLevelAwait ? loadedWith(path, sources, true) : eager,
  }
})
