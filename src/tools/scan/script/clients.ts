// Tells what sends a request, as in `api.get('/users')`, from what declares a route, as in `app.get('/users', list)`.

import type { Node } from '@babel/types'
import { CLIENT_NAME, SERVER_MAKER } from '../../presets/guesses.js'
import { BASE_KEYS, LIBRARIES } from '../../presets/link-kinds.js'
import { definitionOf } from '../../script/definition.js'
import { createFollower } from '../../script/origins.js'
import type { Located, Scope } from '../../script/scope.js'
import {
  type CallNode,
  chainOf,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  propertyOf,
  rootOf,
  stringIn,
} from '../../script/syntax.js'
import type { Client } from '../reading.js'
import type { Context } from './expression.js'
import { VERBS } from './outline.js'
import { identityOf, toUrl } from './url.js'

/** The methods by which a table or a server's router declares routes, beside the verbs. */
const DECLARES = /^(add|prefix|subdomain|all|on|use|route|basePath|mount)$/

/** The name of the request library that the expression is, if it is one. */
export function libraryOf({ node, scope }: Located, { tracer }: Context): string | undefined {
  const { source, keys } = definitionOf(node, scope, tracer.modules)
  const name = source.kind === 'import' ? source.from : source.kind === 'global' && !keys.length && source.name
  // `axios.defaults` is a part of the library, but a name that is imported from it, such as `ofetch`, is all of it.
  const isWhole = !isMember(node) || keys.join() === 'default'
  return name && isWhole && LIBRARIES.test(name) ? name : undefined
}

export const baseIn = (options: Node | undefined): Node | undefined =>
  options && BASE_KEYS.map((key) => propertyOf(options, key)).find((value) => value)

/** Whether the expression is a server's app or router, such as `new Hono().basePath('/api')`. */
function isServer(receiver: Node, home: Scope, { tracer }: Context): boolean {
  const follow = createFollower(tracer.modules)
  let [{ node, scope }] = follow(receiver, home)
  const seen = new Set<Node>()
  while (isCall(node) && !seen.has(node)) {
    seen.add(node)
    const { callee } = chainOf(node)[0] ?? node
    if (SERVER_MAKER.test(lastNameOf(callee) ?? '')) return true
    if (!isMember(callee)) return false
    ;[{ node, scope }] = follow(callee.object, scope)
  }
  return node.type === 'NewExpression' && SERVER_MAKER.test(lastNameOf(node.callee) ?? '')
}

/** `sender` is the object that is called on, or the function that is called. */
export function clientOf(sender: Node, scope: Scope, context: Context): Client | undefined {
  const follow = createFollower(context.tracer.modules)
  const [origin] = follow(sender, scope)
  const library = libraryOf(origin, context)
  if (library) return { identity: library, isLibrary: true }
  const { node } = origin
  const maker = isCall(node) && isMember(node.callee) ? { node: node.callee.object, scope: origin.scope } : undefined
  const isInstance = !!maker && !!libraryOf(maker, context)
  if (!isInstance && !CLIENT_NAME.test(lastNameOf(isCall(sender) ? sender.callee : sender) ?? '')) return undefined
  const base = isInstance && isCall(node) ? baseIn(node.arguments[0]) : undefined
  return {
    identity: identityOf(sender, scope, follow),
    isWrapper: !isInstance,
    base: base && toUrl(base, origin.scope, context),
  }
}

/** Whether the call's strings declare routes. `isStatement`: nothing uses its result, as something would a response. */
export function isDeclaration(call: CallNode, scope: Scope, context: Context, isStatement: boolean): boolean {
  const { callee, arguments: args } = call
  const name = lastNameOf(callee) ?? ''
  if (!isMember(callee) || (!VERBS.has(name) && !DECLARES.test(name))) return false
  if (/^(table|app)$/.test(context.tracer.trace(call, scope).role)) return true
  const last = args.at(-1)
  const hasHandler = !!last && isFunction(last)
  if (!hasHandler && !args.some((arg) => stringIn(arg)?.startsWith('/') || arg.type === 'ArrayExpression')) return false
  const receiver = rootOf(callee)
  const client = clientOf(receiver, scope, context)
  if (client && !client.isWrapper) return false
  const mayHaveHandler = isStatement && args.length > 1 && last?.type !== 'ObjectExpression'
  return hasHandler || mayHaveHandler || isServer(receiver, scope, context)
}
