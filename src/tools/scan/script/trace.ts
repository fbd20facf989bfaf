// Follows an expression back through variables, imports and calls, to the table that it belongs to.
// That tells `route.redirect` from Express's, and one table's names from another's.

import type { Node } from '@babel/types'
import { HANDLER_PARAMETERS } from '../../presets/guesses.js'
import { isThisLibrary } from '../../project/specifiers.js'
import { type Definition, definitionOf } from '../../script/definition.js'
import type { Modules } from '../../script/modules.js'
import { type Binding, functionScope, type Scope, type Source, scopeInside } from '../../script/scope.js'
import { type CallNode, chainOf, isCall, isFunction, isMember, lastNameOf, unwrap } from '../../script/syntax.js'
import type { Holder, Outline } from '../value.js'
import { defaultsAfter, emptyOutline, extendOutline, VERBS } from './outline.js'

/** A holder, or with `member` one of its functions. */
export interface Trace extends Holder {
  readonly member?: string | undefined
  /** For a whole module, its file. */
  readonly module?: string
}

export interface Tracer {
  readonly modules: Modules
  trace(node: Node, scope: Scope): Trace
  /** The tables that a module declares. */
  outlinesIn(file: string): Outline[]
}

const UNTRACED: Trace = { role: 'unknown' }

/** What each of our functions gives, and which of its arguments tells the table. */
const MAKERS = new Map<string | undefined, readonly [Holder['role'], number]>([
  ['createApp', ['app', 0]],
  ['defineHandlers', ['app', 0]],
  ['linksFor', ['links', 1]],
  ['createSigner', ['signer', 0]],
  ['signerFor', ['signer', 1]],
  ['createClient', ['client', 0]],
])

/** `T` in the type `RouteHandler<typeof T, …>`. */
function tableOfHandlerType(annotation: Node | null | undefined): Node | undefined {
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation
  if (type?.type !== 'TSTypeReference' || lastNameOf(type.typeName) !== 'RouteHandler') return undefined
  const table = type.typeParameters?.params[0]
  return table?.type === 'TSTypeQuery' ? table.exprName : table
}

export function createTracer(modules: Modules): Tracer {
  const known = new WeakMap<object, Trace>()
  /** The table that each function given to `prefix` starts from. */
  const groups = new WeakMap<Node, Trace>()

  function once(key: object, work: () => Trace): Trace {
    if (!known.has(key)) {
      // Set first, so that a circle of references ends.
      known.set(key, UNTRACED)
      known.set(key, work())
    }
    return known.get(key) as Trace
  }

  function memberOf(holder: Trace, key: string | undefined): Trace {
    if (holder.member === undefined) {
      return holder.role === 'app' && key === 'routes' ? { ...holder, role: 'table' } : { ...holder, member: key }
    }
    return { role: holder.role === 'package' ? 'package' : 'unknown', member: key }
  }

  function traceImport(from: string, { file }: Scope): Trace {
    const module = modules.resolve(file.path, from)
    if (module) return { role: 'unknown', module }
    const target = modules.targetOf(from, file.path)
    const isOwn = target.kind === 'own' || (target.kind === 'absent' && target.isOwn)
    return isOwn || isThisLibrary(from) ? UNTRACED : { role: 'package' }
  }

  function traceParameter({ of, index, place }: Extract<Source, { kind: 'parameter' }>, scope: Scope): Trace {
    const group = groups.get(of)
    if (group && index === 0) return group
    if (index !== 1) return UNTRACED
    const typed = tableOfHandlerType(place.type)
    if (typed) return { role: 'route', outline: trace(typed, scope).outline }
    const { call } = place
    const method = (call && lastNameOf(call.callee)) ?? ''
    if (call && call.arguments.at(-1) === of && (method === 'handle' || VERBS.has(method))) {
      const { role, outline } = trace(call, scope.parent as Scope)
      if (role === 'app') return { role: 'route', outline }
    }
    // A handler in a file of its own, with no type: `(c, route)` or `(c, { redirect })`.
    const [first, second] = of.params as [Node, Node]
    const isHandler =
      lastNameOf(first) === HANDLER_PARAMETERS.context &&
      (second.type === 'ObjectPattern' || lastNameOf(second) === HANDLER_PARAMETERS.route)
    return isHandler ? { role: 'route' } : UNTRACED
  }

  /** The routes of `prefix`'s second argument. */
  function outlineOfGroup(group: Node, scope: Scope): Outline | undefined {
    if (!isFunction(group)) return trace(group, scope).outline
    const outer = functionScope(scope, group)
    groups.set(group, { role: 'table', outline: emptyOutline(scope.file.path) })
    if (group.body.type !== 'BlockStatement') return trace(group.body, outer).outline
    const result = group.body.body.find((statement) => statement.type === 'ReturnStatement')?.argument
    return result ? trace(result, scopeInside(group.body, outer)).outline : undefined
  }

  function traceMaker(
    name: string | undefined,
    { callee, arguments: args }: CallNode,
    scope: Scope,
  ): Trace | undefined {
    const maker = MAKERS.get(name)
    if (!maker && name !== 'defineRoutes' && name !== 'fromManifest') return undefined
    // Vue has a `createApp` too, and many have a `createClient`.
    const { role: origin } = trace(callee, scope)
    if (origin === 'package' || origin === 'other') return UNTRACED
    if (!maker) return { role: 'table', outline: name === 'defineRoutes' ? emptyOutline(scope.file.path) : undefined }
    const [role, position] = maker
    const table = args[position]
    return { role, outline: table ? trace(table, scope).outline : emptyOutline(scope.file.path) }
  }

  function traceCall(call: CallNode, scope: Scope): Trace {
    const callee = unwrap(call.callee)
    const name = lastNameOf(callee)
    const made = traceMaker(name, call, scope)
    if (made || !name || !isMember(callee)) return made ?? UNTRACED
    const { role, outline, member, defaults = [] } = trace(callee.object, scope)
    // A table that could not be traced is taken to be the loaded one, so its new defaults must not be lost.
    if (name === 'with' && (role === 'unknown' || role === 'package' || role === 'global'))
      return { role: 'unknown', defaults: defaultsAfter(defaults, call.arguments[0]) }
    if (member !== undefined || (role !== 'table' && role !== 'app')) return UNTRACED
    if (role === 'app' && !VERBS.has(name)) return name === 'toApp' ? UNTRACED : { role, outline }
    const start = outline ?? { ...emptyOutline(scope.file.path), isOpen: true }
    const site = { file: scope.file.path, at: callee.property.start as number }
    const extended = extendOutline(start, name, call.arguments, site, (group) => outlineOfGroup(group, scope))
    return extended ? { role, outline: extended } : UNTRACED
  }

  function traceExpression(node: Node, scope: Scope): Trace {
    if (isMember(node)) return once(node, () => memberOf(trace(node.object, scope), undefined))
    if (isCall(node)) {
      for (const call of chainOf(node, (inner) => known.has(inner))) once(call, () => traceCall(call, scope))
      return known.get(node) as Trace
    }
    return isFunction(node) ? { role: 'other' } : UNTRACED
  }

  function traceSource({ source, scope }: Definition): Trace {
    switch (source.kind) {
      case 'expression':
        return traceExpression(source.node, scope)
      case 'import':
        return traceImport(source.from, scope)
      case 'parameter':
        return traceParameter(source, scope)
      case 'global':
        return { role: 'global', member: source.name }
      default:
        return source.kind === 'function' ? { role: 'other' } : UNTRACED
    }
  }

  function trace(start: Node | Binding, scope: Scope): Trace {
    // A variable that holds a table or an app is given the same one again, with more routes.
    const definition = definitionOf(start, scope, modules, 'first')
    return definition.keys.reduce(memberOf, traceSource(definition))
  }

  function outlinesIn(file: string): Outline[] {
    const context = modules.scriptAt(file)
    const bindings = new Set(context && [...context.scope.bindings.values(), ...context.exports().named.values()])
    return [...bindings].flatMap((binding) => trace(binding, binding.scope).outline ?? [])
  }

  return { modules, trace, outlinesIn }
}
