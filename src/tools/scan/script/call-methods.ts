// The HTTP method that a call sends.
import type { Node } from '@babel/types'
import type { CallKind } from '../../presets/link-kinds.js'
import { isKeyWritten, originsOf } from '../../script/origins.js'
import type { Scope } from '../../script/scope.js'
import { isMember, keyOf, unwrap } from '../../script/syntax.js'
import { methodsIn, PROBABLY_GET, type Sent, sentByRedirect } from '../methods.js'
import type { Client } from '../reading.js'
import { ABSENT, isAbsent, optionsOf, stringOf, unknown, type Value } from '../value.js'
import { type Context, toName, toValue } from './expression.js'

interface Request {
  /** Of the function or method. */
  readonly name: string
  readonly args: readonly Node[]
  readonly client: Client | undefined
}

const SYNONYMS: Readonly<Record<string, string>> = { del: 'delete', getJSON: 'get' }

/** Objects that spread each other may form a circle. */
const MOST_SPREADS = 4

/** Gives `ABSENT` for a key or an argument that the caller left out. */
function methodOrNone(node: Node, scope: Scope, context: Context, depth: number): Value {
  const key = isMember(node) && keyOf(node.property, node.computed)
  if (key) return methodIn(node.object, scope, context, key, depth + 1)
  const origins = originsOf(node, scope, context.tracer.modules)
  const isLeftOut = origins.every((origin) => isAbsent(toValue(origin.node, origin.scope, context)))
  return isLeftOut ? ABSENT : toName(node, scope, context)
}

/** A wrapper often gives its caller's method a default, as in `options.method || 'GET'`. */
function methodOf(given: Node, scope: Scope, context: Context, depth: number): Value {
  const node = unwrap(given)
  if (node.type !== 'LogicalExpression' || node.operator === '&&') return toName(given, scope, context)
  const own = methodOrNone(unwrap(node.left), scope, context, depth)
  if (isAbsent(own)) return methodOf(node.right, scope, context, depth)
  return optionsOf(own).every(stringOf) ? own : unknown()
}

/** The method in a request's options, which are followed through constants and spreads. */
export function methodIn(options: Node | undefined, home: Scope, context: Context, key = 'method', depth = 0): Value {
  if (!options) return ABSENT
  const [origin, other] = originsOf(options, home, context.tracer.modules)
  if (other || depth > MOST_SPREADS) return unknown()
  const { node, scope } = origin
  if (node.type !== 'ObjectExpression') return isAbsent(toValue(node, scope, context)) ? ABSENT : unknown()
  if (node !== options && [home, scope].some((each) => isKeyWritten(each, key))) return unknown()
  for (const property of node.properties.toReversed()) {
    if (property.type === 'SpreadElement') {
      const method = methodIn(property.argument, scope, context, key, depth + 1)
      if (!isAbsent(method)) return method
    } else {
      const own = keyOf(property.key, property.computed)
      if (own === undefined) return unknown()
      if (own === key)
        return property.type === 'ObjectProperty' ? methodOf(property.value, scope, context, depth) : unknown()
    }
  }
  return ABSENT
}

export function sentBy({ method }: CallKind, { name, args, client }: Request, scope: Scope, context: Context): Sent {
  const [first, second] = args
  const read = (arg: Node | undefined): Value => (arg ? toValue(arg, scope, context) : ABSENT)
  switch (method) {
    case undefined:
      return PROBABLY_GET
    case 'name': {
      const verb = name.replace('$', '')
      return { methods: [(SYNONYMS[verb] ?? verb).toUpperCase()] }
    }
    case 'first':
      return { methods: methodsIn([read(first)], 'GET') }
    case 'options': {
      const options = client && first?.type === 'ObjectExpression' ? first : second
      // jQuery also calls it `type`.
      const keys = name === 'ajax' ? ['method', 'type'] : ['method']
      const given = keys.map((key) => methodIn(options, scope, context, key)).find((value) => !isAbsent(value))
      // A wrapper may have any default.
      return { methods: client?.isWrapper && !given ? undefined : methodsIn([given ?? ABSENT], 'GET') }
    }
    case 'status':
      // Express and SvelteKit take the status first.
      return sentByRedirect(read(first?.type === 'NumericLiteral' ? first : second))
    default:
      return { methods: [method] }
  }
}
