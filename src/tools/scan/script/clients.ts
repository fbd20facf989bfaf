// Tells what sends a request, as in `api.get('/users')`, from what declares a route, as in `app.get('/users', list)`.

import type { Node } from '@babel/types'
import { weakMemo } from '../../memo.js'
import { CLIENT_NAME, SERVER_MAKER } from '../../presets/guesses.js'
import { BASE_KEYS, LIBRARIES, TYPED_METHOD, VISITOR_PACKAGES } from '../../presets/link-kinds.js'
import { definitionOf } from '../../script/definition.js'
import { createFollower } from '../../script/origins.js'
import { type Located, lookUp, type Scope, scopeInside } from '../../script/scope.js'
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
  wordsIn,
} from '../../script/syntax.js'
import type { Client } from '../reading.js'
import type { Context } from './expression.js'
import { VERBS } from './outline.js'
import { identityOf, toUrl } from './url.js'

/** The methods by which a table or a server's router declares routes, beside the verbs. */
const DECLARES = /^(add|prefix|subdomain|all|on|use|route|basePath|mount)$/

/** No request library has these. */
const MOUNTS = /^(use|route|basePath|mount)$/

/** The name of the request library that the expression is, if it is one. */
export function libraryOf({ node, scope }: Located, { tracer }: Context): string | undefined {
  const { source, keys } = definitionOf(node, scope, tracer.modules)
  const name = source.kind === 'import' ? source.from : source.kind === 'global' && !keys.length && source.name
  // `axios.defaults` is a part of the library, but a name that is imported from it, such as `ofetch`, is all of it.
  const isWhole = !isMember(node) || keys.join() === 'default'
  return name && isWhole && LIBRARIES.test(name) ? name : undefined
}

/** For Inertia's `router`, and for what its `useForm()` gives. */
function visitorOf({ node, scope }: Located, { tracer }: Context): string | undefined {
  const own = definitionOf(node, scope, tracer.modules)
  const made = own.source.kind === 'expression' && isCall(own.source.node) ? own.source.node.callee : undefined
  const { source } = made ? definitionOf(made, own.scope, tracer.modules) : own
  return source.kind === 'import' && VISITOR_PACKAGES.test(source.from) ? source.from : undefined
}

/** As in `client.users[':id'].$get({ param })`. Other libraries' methods of these names take a URL. */
export function isTypedCall({ callee, arguments: [first] }: CallNode): boolean {
  const mayBeUrl = !!first && /Literal$|^Binary/.test(first.type)
  return isMember(callee) && TYPED_METHOD.test(lastNameOf(callee) ?? '') && !mayBeUrl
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

const URL_WITH_PATH = /^https?:\/\/[^/]+(\/[\w./-]*\w)\/?$/

const wordsOf = weakMemo(wordsIn)

/** For a function or a class. A method may take its base from anywhere in its class. */
function basesWrittenIn({ node, scope }: Located): string[] {
  const owner = node.type === 'ClassMethod' ? lookUp(scopeInside(node, scope), 'this')?.source : undefined
  const code = owner?.kind === 'this' ? owner.node : node
  if (!isFunction(code) && !code.type.startsWith('Class')) return []
  return wordsOf(code).flatMap((word) => {
    const source = scope.script.scope.bindings.get(word)?.source
    const text = source?.kind === 'expression' ? stringIn(source.node) : word
    return URL_WITH_PATH.exec(text ?? '')?.[1] ?? []
  })
}

/** `sender` is the object that is called on, or the function that is called. */
export function clientOf(sender: Node, scope: Scope, context: Context): Client | undefined {
  const follow = createFollower(context.tracer.modules)
  const [origin] = follow(sender, scope)
  const library = libraryOf(origin, context) ?? visitorOf(origin, context)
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
    writtenBases: isInstance
      ? []
      : basesWrittenIn(node.type === 'NewExpression' ? follow(node.callee, origin.scope)[0] : origin),
  }
}

/** Whether the call's strings declare routes. `isStatement`: nothing uses its result, as something would a response. */
export function declarationIn(
  call: CallNode,
  scope: Scope,
  context: Context,
  isStatement: boolean,
): 'certain' | 'likely' | undefined {
  const { callee, arguments: args } = call
  const name = lastNameOf(callee) ?? ''
  if (!isMember(callee) || (!VERBS.has(name) && !DECLARES.test(name))) return undefined
  if (/^(table|app)$/.test(context.tracer.trace(call, scope).role)) return 'certain'
  const last = args.at(-1)
  const hasHandler = !!last && isFunction(last)
  const hasPath = args.some((arg) => stringIn(arg)?.startsWith('/') || arg.type === 'ArrayExpression')
  if (!hasHandler && !hasPath) return undefined
  const receiver = rootOf(callee)
  const client = clientOf(receiver, scope, context)
  if (client && !client.isWrapper) return undefined
  if (isServer(receiver, scope, context)) return args.length > 1 || MOUNTS.test(name) ? 'certain' : 'likely'
  const mayHaveHandler = isStatement && args.length > 1 && last?.type !== 'ObjectExpression'
  if (!hasHandler && !mayHaveHandler) return undefined
  return MOUNTS.test(name) ? 'certain' : 'likely'
}
