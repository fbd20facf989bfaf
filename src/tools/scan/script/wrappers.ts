// A call of the project's own function that hands an argument on to `fetch`, or to anything else that takes a URL.
import type { Node } from '@babel/types'
import { weakMemo } from '../../memo.js'
import { CLIENT_NAME, MAY_SEND } from '../../presets/guesses.js'
import { originsOf } from '../../script/origins.js'
import { bindArguments, lookUp, type Scope, scopeInside } from '../../script/scope.js'
import {
  type CallNode,
  dottedNameOf,
  everyNode,
  forEachChild,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  rootOf,
  textIn,
  unwrap,
  wordsIn,
} from '../../script/syntax.js'
import { emptyReading, type Use } from '../reading.js'
import { HOLE, optionsOf, pathOf, type Text } from '../value.js'
import { type Job, readAssignmentLinks, readCallLinks } from './links.js'
import { VERBS } from './outline.js'
import { toUrl } from './url.js'

/** As in `get`, which calls `request`, which calls `fetchWithToken`. */
const MOST_LAYERS = 3
/** In nodes. A longer function does more than to send a request. */
const LONGEST_BODY = 1200
/** A function this short may hand on to another, of any name. */
const SHORT_BODY = 60
const PATH = new RegExp(`^${HOLE}?/(?!/)`)
const MAY_BE_STRING = /^(StringLiteral|TemplateLiteral|BinaryExpression|ConditionalExpression)$/

const mayBeWrapper = weakMemo((body: Node): boolean => {
  const size = everyNode(body).length
  return size <= SHORT_BODY || (size <= LONGEST_BODY && wordsIn(body).some((word) => MAY_SEND.test(word)))
})

const hasSlash = (node: Node): boolean => everyNode(node).some((each) => textIn(each)?.includes('/'))

/** The URLs that a call uses by way of the function's body; `undefined` if that function cannot be seen. */
function usesInside(call: CallNode, caller: Scope, job: Job, layer: number): Use[] | undefined {
  const [called, other] = originsOf(call.callee, caller, job.tracer.modules)
  if (other || !isFunction(called.node) || layer >= MOST_LAYERS) return undefined
  if (!mayBeWrapper(called.node.body)) return undefined
  const inner = { ...job, reading: emptyReading() }

  function visit(node: Node, scope: Scope): void {
    if (isCall(node) && node.arguments.length) {
      const uses = usesInside(node, scope, job, layer + 1)
      if (uses?.some(({ url }) => url.kind === 'text')) inner.reading.uses.push(...uses)
      else readCallLinks(node, scope, inner)
    } else if (node.type === 'NewExpression') readCallLinks(node, scope, inner)
    else if (node.type === 'AssignmentExpression') readAssignmentLinks(node, scope, inner)
    const inside = scopeInside(node, scope)
    forEachChild(node, (child) => visit(child, inside))
  }
  visit(called.node.body, bindArguments(called.scope, called.node, call.arguments, caller))
  return inner.reading.uses
}

/** The strings among the arguments that may be the path. Only a function that is named like a client takes a relative one. */
function pathsGiven({ callee, arguments: args }: CallNode, scope: Scope, job: Job): Text[] {
  const isClient = VERBS.has(lastNameOf(callee) ?? '') || CLIENT_NAME.test(dottedNameOf(callee))
  const options = args
    .slice(0, 3)
    .filter((arg) => isClient || (MAY_BE_STRING.test(unwrap(arg).type) && hasSlash(arg)))
    .flatMap((arg) => optionsOf(toUrl(arg, scope, job)))
  const texts = options.filter((each) => each.kind === 'text')
  const paths = texts.filter(({ text }) => PATH.test(text))
  return paths.length || !isClient ? paths : texts.filter(({ text }) => /^[a-z][\w-]+([/?]|$)/.test(text)).slice(0, 1)
}

/** Gives whether the call is one of a wrapper, whose links it has then added. */
export function readWrapperCall(call: CallNode, scope: Scope, job: Job): boolean {
  const callee = unwrap(call.callee)
  const root = rootOf(callee)
  // Most calls are of globals, such as `fetch` itself.
  if (!call.arguments.length || (root.type === 'Identifier' && !lookUp(scope, root.name))) return false
  const paths = pathsGiven(call, scope, job)
  const inside = paths.length ? (usesInside(call, scope, job, 0) ?? []) : []
  const at = (isMember(callee) ? callee.property : callee).start as number
  const uses = paths.flatMap((given): Use[] => {
    const path = pathOf(given)
    const sent = inside.filter(
      ({ url, via }) =>
        via !== 'guess' && url.kind === 'text' && (url.isConstant || url.hasConstants) && pathOf(url).includes(path),
    )
    const [first] = sent
    if (first?.url.kind !== 'text') return []
    const { text } = first.url
    const methods = sent.every((use) => use.methods) ? sent.flatMap((use) => use.methods ?? []) : undefined
    // Of a function that may put one thing or another in front, the table tells which.
    const isCertain = sent.every(({ url }) => url.kind === 'text' && url.text === text && !url.isOneOfMany)
    if (!isCertain || !pathOf(first.url).endsWith(path)) {
      if (!PATH.test(path) || (isCertain && text.startsWith(`${path}/`))) return []
      const client = { identity: `${first.at} ${first.sender}`, isWrapper: true }
      return [{ at, from: at, sender: first.sender, via: 'client', client, methods, url: given }]
    }
    const url = text === given.text ? given : { ...given, text, holes: first.url.holes, front: first.url.front }
    return [{ ...first, at, from: at, methods, url, isIndirect: !!first.isIndirect || url !== given }]
  })
  job.reading.uses.push(...uses)
  return uses.length > 0
}
