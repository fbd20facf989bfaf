// The links in a script's calls, assignments and objects, as `link-kinds.ts` lists them.

import type { AssignmentExpression, NewExpression, Node, ObjectExpression } from '@babel/types'
import { HANDLER_PARAMETERS } from '../../presets/guesses.js'
import { ASSIGNMENTS, callKindsOf, MACRO_KEY, PAGE_KEY, PATH_KEYS, propertyKindOf } from '../../presets/link-kinds.js'
import { plainCode } from '../../script/plain-code.js'
import { lookUp, type Scope } from '../../script/scope.js'
import {
  type CallNode,
  dottedNameOf,
  isFunction,
  isMember,
  keyOf,
  lastNameOf,
  propertyOf,
  rootOf,
  stringIn,
  unwrap,
} from '../../script/syntax.js'
import { methodsIn, PROBABLY_GET, type Sent } from '../methods.js'
import { addUses, type Reading } from '../reading.js'
import { HOLE, optionsOf, stringOf, type Text, unknown, type Value } from '../value.js'
import { methodIn, sentBy } from './call-methods.js'
import { baseIn, clientOf, libraryOf } from './clients.js'
import { type Context, originalName } from './expression.js'
import { VERBS } from './outline.js'
import { readRtkQuery } from './rtk-query.js'
import { PAGE_ORIGIN, toUrl } from './url.js'

export interface Job extends Context {
  readonly reading: Reading
}

const isPath = (url: Value): boolean => optionsOf(url).some((each) => each.kind === 'text' && each.text[0] === '/')

/** Whether a function of the browser's, such as `fetch`, is that and not one that the script declares or imports. */
function isBuiltIn(callee: Node, scope: Scope): boolean {
  const root = rootOf(callee)
  if (root.type !== 'Identifier' || !/^(fetch|location)$/.test(root.name)) return true
  const binding = lookUp(scope, root.name)
  // SvelteKit hands its `fetch` to `load({ fetch })`.
  return !binding || (binding.source.kind === 'parameter' && binding.keys.join() === 'fetch')
}

/** Whether it is a handler's first parameter. Its second has a `redirect` too, which takes a name. */
function isRequestContext(receiver: Node, scope: Scope): boolean {
  const binding = receiver.type === 'Identifier' ? lookUp(scope, receiver.name) : undefined
  if (binding?.source.kind !== 'parameter' || binding.source.index || binding.keys.length) return false
  return (
    binding.name?.name === HANDLER_PARAMETERS.context ||
    VERBS.has(lastNameOf(binding.source.place.call?.callee ?? receiver) ?? '')
  )
}

export function readCallLinks(node: CallNode | NewExpression, scope: Scope, job: Job): void {
  const args = node.arguments.map(unwrap)
  const callee = unwrap(node.callee)
  const [first] = args
  const name = originalName(callee, scope)
  if (!first || !name) return
  if (first.type === 'ObjectExpression') readRtkQuery(name, first, scope, job, job.reading)
  const dotted = isMember(callee) ? dottedNameOf(callee) : name === 'default' ? (lastNameOf(callee) ?? '') : name
  const kind = callKindsOf(dotted).find(
    (each) => (each.first?.test(stringIn(first) ?? '') ?? true) && (each.via !== 'browser' || isBuiltIn(callee, scope)),
  )
  if (!kind || isFunction(first)) return
  // Our own `redirect` takes a name, and one that the script declares may take anything.
  if (kind.method === 'status' && /^(route|other)$/.test(job.tracer.trace(callee, scope).role)) return
  const receiver = isMember(callee) && !/^this\.[\w$]+$/.test(dotted) ? callee.object : callee
  const found = kind.via === 'client' ? clientOf(receiver, scope, job) : undefined
  if (kind.via === 'client' && (!found || job.tracer.trace(receiver, scope).role === 'client')) return
  const urls = (kind.url === 'any' ? args.slice(0, 3) : args.slice(kind.url ?? 0, (kind.url ?? 0) + 1)).map((arg) =>
    toUrl(arg, scope, job, PATH_KEYS[kind.via]),
  )
  const url = urls.find(isPath) ?? urls.find(({ kind }) => kind !== 'literal' && kind !== 'unknown') ?? urls[0]
  if (!url) return
  const ownBase = found && args.map(baseIn).find((base) => base)
  const client = ownBase ? { ...found, identity: plainCode(ownBase), base: toUrl(ownBase, scope, job) } : found
  const at = (isMember(callee) ? callee.property : callee).start as number
  const sender = kind.method === 'status' || name === 'fetch' ? name : dotted
  // A function that gives a URL and sends nothing may give only the start of one.
  const givesUrl = (): boolean => toUrl(node, scope, job).kind === 'text'
  const mayAppend = !!found?.isWrapper && ((args.length > 1 && args[1]?.type !== 'ObjectExpression') || givesUrl())
  addUses(job.reading, url, {
    at,
    from: at,
    sender,
    via: kind.via,
    client,
    mayAppend,
    takesNoName: kind.method !== 'status' || isRequestContext(receiver, scope),
    ...sentBy(kind, { name, args, client }, scope, job),
  })
}

export function readAssignmentLinks(
  { left, right, operator, start }: AssignmentExpression,
  scope: Scope,
  job: Job,
): void {
  if (operator !== '=') return
  const target = dottedNameOf(left)
  const at = start as number
  const kind = ASSIGNMENTS.find((each) => each.target.test(target))
  if (kind && isBuiltIn(left, scope)) {
    const { sender, via, method, likely = 'GET' } = kind
    const url = toUrl(right, scope, job)
    // Any object may have an `action`, so there only a path tells that it is a link.
    if (method || isPath(url) || url.kind === 'call')
      addUses(job.reading, url, { at, from: at, sender, via, methods: method && [method], likely })
  } else if (target.endsWith('.defaults.baseURL')) {
    // Where axios is reached through something else, as in `Vue.axios`, it may be an instance or the library.
    const library = libraryOf({ node: rootOf(left), scope }, job)
    job.reading.bases.push(library ? [library, toUrl(right, scope, job)] : ['axios', unknown()])
  }
}

/** A string such as `location.origin + '/share'` is a URL of the app wherever it goes, unless it is only a base. */
export function readOwnUrl(node: Node, { text, holes }: Text, scope: Scope, job: Job): void {
  if (!text.startsWith(`${HOLE}/`) || !holes[0]?.source.toLowerCase().includes('origin')) return
  const url = toUrl(node, scope, job)
  if (url.kind !== 'text' || url.front !== PAGE_ORIGIN || /\s/.test(url.text)) return
  const at = node.start as number
  if (job.reading.uses.some((use) => use.url.kind === 'text' && use.url.origin?.start === at)) return
  addUses(job.reading, url, { at, from: at, sender: 'origin', via: 'guess', mayAppend: true, ...PROBABLY_GET })
}

/** `path` is that of a client-side router's page. */
export function readPage(path: Node, scope: Scope, job: Job): void {
  job.reading.pages.push(...optionsOf(toUrl(path, scope, job)).flatMap((option) => stringOf(option) ?? []))
}

/** `isItem`: the object is an item of a list, such as a menu, whose links are judged together. Gives whether it declares a page. */
export function readObjectLinks(node: ObjectExpression, scope: Scope, job: Job, isItem: boolean): boolean {
  const keys = node.properties.map((each) =>
    each.type === 'SpreadElement' ? '' : (keyOf(each.key, each.computed) ?? ''),
  )
  const isPage = keys.some((key) => PAGE_KEY.test(key))
  const page = isPage && propertyOf(node, 'path')
  if (page) readPage(page, scope, job)
  for (const [index, property] of node.properties.entries()) {
    const key = keys[index] as string
    const kind = property.type === 'ObjectProperty' && propertyKindOf(key, keys)
    if (!kind || (kind.via === 'guess' && (isPage || keys.includes('handler')))) continue
    const url = toUrl(property.value, scope, job, PATH_KEYS.router)
    const at = property.value.start as number
    const via = job.isTemplate && MACRO_KEY.test(key) ? 'router' : kind.via
    const sent: Sent = kind.method
      ? { methods: kind.method === 'GET' ? ['GET'] : methodsIn([methodIn(node, scope, job)], 'GET') }
      : PROBABLY_GET
    const group = isItem ? `${scope.file.path} ${key}` : undefined
    addUses(job.reading, url, { at, from: property.start as number, sender: key, via, group, ...sent })
  }
  return isPage
}
