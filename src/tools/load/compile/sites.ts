// The calls that may set up an app, going by their shape. Whether one is on a Hono app shows only when the code runs.
import type { Node } from '@babel/types'
import { isCall, isMember, lastNameOf } from '../../script/syntax.js'

export type Site = 'builds' | 'mounts' | 'declares' | 'uses' | 'serves'

/** For each method of an app, what it does, and the fewest arguments that it then has. */
const METHODS = new Map<string, readonly [Site, number]>([
  ...['get', 'post', 'put', 'patch', 'delete', 'options', 'query', 'all', 'openapi'].map(
    (name) => [name, ['declares', 2]] as const,
  ),
  ['on', ['declares', 3]],
  ['basePath', ['declares', 1]],
  ['route', ['mounts', 2]],
  ['mount', ['mounts', 2]],
  ['use', ['uses', 1]],
])

/** Babel writes the call of an import as `(0, _module.name)()`. */
export const calledName = (callee: Node): string =>
  lastNameOf(callee.type === 'SequenceExpression' ? (callee.expressions.at(-1) as Node) : callee) ?? ''

export function siteOf(node: Node): Site | undefined {
  if (node.type === 'NewExpression') return calledName(node.callee).endsWith('Hono') ? 'builds' : undefined
  if (!isCall(node)) return undefined
  const name = calledName(node.callee)
  if (name === 'createApp') return 'builds'
  if (name === 'serve') return 'serves'
  const [site, fewest = 0] = (isMember(node.callee) && METHODS.get(name)) || []
  return node.arguments.length >= fewest ? site : undefined
}

/** `app`, `this.app` or `_module.app`: an expression that can be evaluated again without running anything. */
export const isReference = (node: Node): boolean =>
  node.type === 'Identifier' ||
  node.type === 'ThisExpression' ||
  (node.type === 'MemberExpression' && !node.computed && isReference(node.object))

/** The call that an `import` was compiled to, or a call of `require`. */
export const isImportCall = (node: Node): boolean =>
  isCall(node) && node.callee.type === 'Identifier' && /^(jitiImport|require)$/.test(node.callee.name)
