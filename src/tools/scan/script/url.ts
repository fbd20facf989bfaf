// An expression that stands where a URL is expected. Unlike other values, it is followed through constants.

import type { Node } from '@babel/types'
import { ORIGIN_OF_PAGE, ORIGIN_OF_REQUEST, OWN_URL, SHARED_VALUE } from '../../presets/guesses.js'
import { createFollower, type Follow, MOST_STEPS } from '../../script/origins.js'
import { plainCode } from '../../script/plain-code.js'
import { codeOf, type Located, lookUp, type Scope } from '../../script/scope.js'
import {
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  operandsOf,
  propertyOf,
  rangeOf,
  rootOf,
  stringIn,
  unwrap,
} from '../../script/syntax.js'
import type { Write } from '../../script/writes.js'
import { HOLE, joined, optionsOf, plainText, rejoined, type Text, UNSEEN_HOLE, unknown, type Value } from '../value.js'
import { type Context, callOf, toValue } from './expression.js'

const OTHER_ORIGIN = /^[a-z]+:\/\/(?!localhost|127\.0\.0\.1)/i

export const PAGE_ORIGIN = 'page origin'

/** A key that is the same wherever the same thing is meant, such as one API client or one base URL. */
export function identityOf(node: Node, scope: Scope, follow: Follow): string {
  const [origin] = follow(node, scope)
  const source = plainCode(origin.node)
  const root = rootOf(origin.node)
  const declared = root.type === 'Identifier' ? lookUp(origin.scope, root.name)?.source : undefined
  if (declared?.kind === 'import' && !declared.from.startsWith('.')) return `${declared.from} ${source}`
  if (ORIGIN_OF_PAGE.test(source)) return PAGE_ORIGIN
  if (ORIGIN_OF_REQUEST.test(source)) return 'origin'
  // As in `const { api } = useContext(App)`, which many files repeat.
  const made = declared?.kind === 'expression' && origin.node === root ? declared.node : origin.node
  const isHook = isCall(made) && /^use[A-Z]/.test(lastNameOf(made.callee) ?? '')
  if (isHook) return `${plainCode(made)} ${source}`
  const isGlobal = root.type === 'Identifier' && !declared && !isCall(origin.node)
  if (isGlobal || origin.node.type === 'StringLiteral' || SHARED_VALUE.test(source)) return source
  return `${origin.scope.file.path} ${isFunction(origin.node) ? origin.node.start : source}`
}

function appendsQuery({ by }: Write): boolean {
  if (by.type !== 'AssignmentExpression' || by.operator !== '+=') return false
  const [first] = operandsOf(by.right)
  const text = first?.type === 'TemplateLiteral' ? first.quasis[0]?.value.raw : stringIn(first)
  return text?.[0] === '?' || text?.[0] === '&'
}

/** The first value of a variable that changes only as in `url += '?page=2'`. */
function valueBeforeQuery(scope: Scope, name: string): Located | undefined {
  const binding = lookUp(scope, name)
  const script = binding?.variableIn?.script
  if (!script || binding.source.kind !== 'expression' || binding.keys.length) return undefined
  const writes = script.writesOf(binding)
  const isShared = binding.variableIn === script.scope && script.isWrittenOutside(name)
  return writes.length && writes.every(appendsQuery) && !isShared
    ? { node: binding.source.node, scope: binding.scope }
    : undefined
}

const isText = (value: Value): value is Text => value.kind === 'text'

const withAnyQuery = (path: Text): Value[] => [path, plainText(path.text.includes('?') ? '&' : '?'), unknown()]

/** The names in the holes mean nothing outside their own function or file. A hole in front is kept, for messages. */
function asConstant(value: Value, isInScope: boolean, isOneOfMany: boolean): Value {
  if (!isText(value)) return value
  const holes = value.holes.map((hole, index) => (isInScope || (!index && value.text[0] === HOLE) ? hole : UNSEEN_HOLE))
  return { ...value, holes, isConstant: true, isOneOfMany: value.isOneOfMany || isOneOfMany }
}

/** `pathKeys` are the keys that hold the path if the expression is an object. */
export function toUrl(start: Node, home: Scope, context: Context, pathKeys: readonly string[] = []): Value {
  const follow = createFollower(context.tracer.modules)
  const active = new Set<Node>()
  let steps = 0

  /** `new URL('/a', base)`, or a helper such as `withBase('/a')`, which puts something in front of the path. */
  function wrappedPath(node: Node, scope: Scope): Value | undefined {
    if (!isCall(node) && node.type !== 'NewExpression') return undefined
    const [first, second] = node.arguments
    const isUrl = lastNameOf(node.callee) === 'URL'
    const isHelper = isUrl || (isCall(node) && !isMember(node.callee))
    const path = first && isHelper ? read(first, scope) : undefined
    if (!path || !isText(path) || !/^\/\w/.test(path.text)) return undefined
    // Code may add to `searchParams`, and a helper may write a query.
    const whole = joined(withAnyQuery(path))
    const base = isUrl ? second : node.callee
    if (!base || (isUrl && OWN_URL.test(plainCode(base)))) return whole
    return joined([{ kind: 'unknown', source: '…', identity: identityOf(base, scope, follow) }, whole])
  }

  function written({ node, scope }: Located): Value {
    const inner = pathKeys.map((key) => propertyOf(node, key)).find((each) => each)
    if (inner) return read(inner, scope)
    const first = node.type === 'Identifier' ? valueBeforeQuery(scope, node.name) : undefined
    const path = first && read(first.node, first.scope)
    if (path && isText(path)) return asConstant(rejoined(path, withAnyQuery(path)), true, false)
    if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') return unknown(codeOf(node, scope))
    const value = toValue(node, scope, context, read)
    return (value.kind === 'unknown' && wrappedPath(node, scope)) || value
  }

  function read(wrapped: Node, scope: Scope): Value {
    const node = unwrap(wrapped)
    const source = codeOf(wrapped, scope)
    if (active.has(node) || ++steps > MOST_STEPS) return unknown(source)
    active.add(node)
    const isOurs = isCall(node) && !!callOf(node, scope, context)
    const origins = isOurs ? [{ node, scope }] : follow(node, scope)
    const isOwn = origins[0]?.node === node
    const options = origins.flatMap((origin) => {
      const value = written(origin)
      const isInScope = !isCall(node) && origin.scope.file === scope.file
      return isOwn
        ? [value]
        : optionsOf(value).map((each) =>
            asConstant(each, isInScope, origins.length > 1 || (isCall(node) && value.kind === 'choice')),
          )
    })
    active.delete(node)
    const [only] = options
    if (isOwn && only && only.kind !== 'unknown' && only.kind !== 'choice') return only
    const identity = identityOf(node, scope, follow)
    if (isOwn && only?.kind === 'choice') return { ...only, identity }
    // A constant that holds an origin stays a hole: whether that origin is the app's shows by the paths after it.
    const isKnown = options.some((each) => isText(each) && !OTHER_ORIGIN.test(each.text))
    if (!isKnown) return (isOwn ? undefined : wrappedPath(node, scope)) ?? { kind: 'unknown', source, identity }
    return only && options.length === 1 ? only : { kind: 'choice', options, source, identity }
  }

  const url = read(start, home)
  const used = (value: Value): Value => (isText(value) ? { ...value, usedAt: rangeOf(unwrap(start)) } : value)
  return url.kind === 'choice' ? { ...url, options: optionsOf(url).map(used) } : used(url)
}
