// RTK Query has its base in `createApi({ baseQuery })`, and its URLs in what `builder.query({ query })` returns.
import type { Node } from '@babel/types'
import { PATH_KEYS } from '../../presets/link-kinds.js'
import { originsOf } from '../../script/origins.js'
import { functionScope, resultsOf, type Scope } from '../../script/scope.js'
import { isCall, isFunction, lastNameOf, propertyOf } from '../../script/syntax.js'
import { methodsIn } from '../methods.js'
import { addUses, type Client, type Reading } from '../reading.js'
import { ABSENT, plainText, unknown, type Value } from '../value.js'
import { methodIn } from './call-methods.js'
import { baseIn } from './clients.js'
import type { Context } from './expression.js'
import { toUrl } from './url.js'

const client: Client = { identity: 'RTK Query', isLibrary: true }

function baseOf(baseQuery: Node, home: Scope, context: Context): Value {
  const [{ node, scope }] = originsOf(baseQuery, home, context.tracer.modules)
  if (!isCall(node) || lastNameOf(node.callee) !== 'fetchBaseQuery') return unknown()
  const base = baseIn(node.arguments[0])
  return base ? toUrl(base, scope, context) : plainText('')
}

/** For a call of the function `name` whose first argument is an object. */
export function readRtkQuery(name: string, options: Node, home: Scope, context: Context, reading: Reading): void {
  const baseQuery = name === 'createApi' && propertyOf(options, 'baseQuery')
  if (baseQuery) reading.bases.push([client.identity, baseOf(baseQuery, home, context)])
  const query = /^(query|mutation|infiniteQuery)$/.test(name) && propertyOf(options, 'query')
  if (!query || !isFunction(query)) return
  for (const { node, scope } of resultsOf(query, functionScope(home, query, {}))) {
    const isBare = toUrl(node, scope, context).kind === 'text'
    const methods = methodsIn([isBare ? ABSENT : methodIn(node, scope, context)], 'GET')
    const [at, from] = [(propertyOf(node, 'url') ?? node).start as number, node.start as number]
    const url = toUrl(node, scope, context, PATH_KEYS.client)
    addUses(reading, url, { at, from, sender: name, methods, via: 'client', client })
  }
}
