// Follows a name to what it stands for: through other names, destructuring, imports and exports, but never into a value.
import type { Node } from '@babel/types'
import { importedBy, requiredBy } from './exports.js'
import type { Modules } from './modules.js'
import { type Binding, type Located, lookUp, type Scope, type Source } from './scope.js'
import { isMember, keyOf, unwrap } from './syntax.js'

/**
 * An expression is the value of `source`, at `keys`. After `const { get } = require('axios').default`, the name `get`
 * has an import of `axios` as its source, and `default` and `get` as its keys.
 */
export interface Definition {
  /** It is an import only for a whole module, or where no script of the project has the export. */
  readonly source: Source | { readonly kind: 'global'; readonly name: string }
  /** The scope of the source. */
  readonly scope: Scope
  readonly keys: readonly string[]
  /** The variables on the way, the nearest first. */
  readonly through: readonly Binding[]
  /** The last expression on the way that has the very same value. */
  readonly last: Located
}

/** Names may stand for each other in a circle. */
const MOST_STEPS = 200

/** Whether the variable may have another value than its first. */
export function isReassigned(binding: Binding): boolean {
  const { variableIn: home, name } = binding
  if (!home || !name) return false
  const { script } = home
  return script.writesOf(binding).length > 0 || (home === script.scope && script.isWrittenOutside(name.name))
}

function variableOf(node: Node): string | undefined {
  if (node.type === 'ThisExpression') return 'this'
  return node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : undefined
}

/** A variable that is assigned again has an unknown source, unless `wants` is its `first` value. */
export function definitionOf(
  start: Node | Binding,
  home: Scope,
  modules: Modules,
  wants: 'only' | 'first' = 'only',
): Definition {
  const through: Binding[] = []
  let source: Definition['source'] = { kind: 'unknown' }
  let scope = home
  let keys: readonly string[] = []
  let last: Located = { node: 'type' in start ? unwrap(start) : (start.name ?? home.script.program), scope }

  function enter(binding: Binding): void {
    through.push(binding)
    // Most parameters lead nowhere, and are not worth a search for writes.
    const leadsOn = binding.source.kind !== 'parameter' || !!binding.source.place.call
    source = wants === 'only' && leadsOn && isReassigned(binding) ? { kind: 'unknown' } : binding.source
    scope = binding.scope
    keys = binding.keys.length ? [...binding.keys, ...keys] : keys
  }

  /** Gives whether there was a step to take. */
  function leaveExpression(wrapped: Node): boolean {
    const node = unwrap(wrapped)
    source = { kind: 'expression', node }
    if (!keys.length) last = { node, scope }
    const variable = variableOf(node)
    const key = isMember(node) ? keyOf(node.property, node.computed) : undefined
    const from = requiredBy(node) ?? (wrapped.type === 'AwaitExpression' ? importedBy(node) : undefined)
    if (variable !== undefined) {
      const binding = lookUp(scope, variable)
      if (binding) enter(binding)
      else source = variable === 'this' ? { kind: 'unknown' } : { kind: 'global', name: variable }
    } else if (isMember(node) && key !== undefined) {
      source = { kind: 'expression', node: node.object }
      keys = [key, ...keys]
    } else if (from !== undefined) source = { kind: 'import', from }
    else return false
    return true
  }

  function leaveImport(from: string): boolean {
    const [name, ...rest] = keys
    const file = modules.resolve(scope.file.path, from)
    const exported = name === undefined ? undefined : modules.exportOf(file, name)
    const binding = exported ?? modules.wholeOf(file)
    if (exported) keys = rest
    if (binding) enter(binding)
    return !!binding
  }

  function step(): boolean {
    if (source.kind === 'expression') return leaveExpression(source.node)
    return source.kind === 'import' && leaveImport(source.from)
  }

  if ('type' in start) source = { kind: 'expression', node: start }
  else enter(start)
  for (let steps = 0; step(); steps++)
    if (steps > MOST_STEPS) return { source: { kind: 'unknown' }, scope, keys, through, last }
  return { source, scope, keys, through, last }
}
