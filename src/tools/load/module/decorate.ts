// Applies standard decorators, for the code that compile/decorator-plugin.ts writes.
// A private member's decorator is called, but cannot replace the member.

import type { Node } from '@babel/types'
import { lookUp } from '../../script/scope.js'
import { everyNode, isFunction, isMember, lastNameOf } from '../../script/syntax.js'
import { codeOfHandler } from '../app/handler-code.js'
import { isStandIn } from './stand-in.js'

type Callable = (this: unknown, ...args: unknown[]) => unknown
type Facts = { readonly kind: string; readonly static: boolean; readonly private: boolean }
type Description = [facts: Facts, name: string | symbol, ...decorators: Callable[]]

const CONTEXT_KEY = /^(kind|name|static|private|access|addInitializer|metadata)$/

function metadataOf(owner: object): object {
  const key = Reflect.get(Symbol, 'metadata') ?? Symbol.for('Symbol.metadata')
  if (!Object.hasOwn(owner, key))
    Object.defineProperty(owner, key, { value: Object.create(Reflect.get(owner, key) ?? null), configurable: true })
  return Reflect.get(owner, key)
}

/** A stand-in as a decorator leaves its target as it is. */
function resultOf(decorator: Callable, value: unknown, context: object): unknown {
  const result = decorator(value, context)
  return isStandIn(result) ? undefined : result
}

function readsAsContext(read: Node, parent: Node | undefined): boolean {
  if (parent && isMember(parent)) return parent.object === read && CONTEXT_KEY.test(lastNameOf(parent) ?? '')
  return parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern'
}

/**
 * A project may have experimental decorators by a setting that we cannot read. Such a decorator takes a prototype, a key
 * and a descriptor. A standard one takes a value and a context, and has no effect unless it reads that or gives a result.
 */
function isExperimental(decorator: Callable): boolean {
  const code = isStandIn(decorator) ? undefined : codeOfHandler(decorator)
  if (!code) return false
  const { script, node } = code
  const [, second, third] = node.params
  if (third || (second && second.type !== 'Identifier')) return !!third
  const binding = second && lookUp(script.scopeOf(second), second.name)
  const reads = binding ? script.readsOf(binding) : []
  if (reads.length) return !reads.some((read) => readsAsContext(read, script.parentOf(read)))
  const body = everyNode(node.body, (each) => !isFunction(each))
  const hasResult = node.body.type !== 'BlockStatement' || body.some(({ type }) => type === 'ReturnStatement')
  return !hasResult || body.some((each) => lastNameOf(each) === 'constructor')
}

const SLOTS: Readonly<Record<string, 'value' | 'get' | 'set'>> = { method: 'value', getter: 'get', setter: 'set' }

interface Initializers {
  /** They take a field's first value, and give another. */
  readonly ofValue: Callable[]
  readonly added: Callable[]
}

function decorateMember(owner: Callable, [facts, name, ...decorators]: Description): Initializers {
  const home: object = facts.static ? owner : owner.prototype
  const descriptor = Object.getOwnPropertyDescriptor(home, name) ?? {}
  const initializers: Initializers = { ofValue: [], added: [] }
  const access = {
    get: (target: object) => Reflect.get(target, name),
    set: (target: object, value: unknown) => Reflect.set(target, name, value),
    has: (target: object) => name in target,
  }
  const addInitializer = (initializer: Callable): unknown => initializers.added.push(initializer)
  const context = { ...facts, name, access, addInitializer, metadata: metadataOf(owner) }
  const slot = SLOTS[facts.kind]

  for (const decorator of decorators.reverse()) {
    if (isExperimental(decorator)) {
      const result = decorator(home, name, facts.kind === 'field' ? undefined : descriptor)
      Object.assign(descriptor, isStandIn(result) ? {} : result)
    } else if (slot) descriptor[slot] = resultOf(decorator, descriptor[slot], context) ?? descriptor[slot]
    else if (facts.kind === 'field') {
      const initializer = resultOf(decorator, undefined, context)
      if (initializer) initializers.ofValue.unshift(initializer as Callable)
    } else {
      const { init, ...accessors } = Object(resultOf(decorator, { get: descriptor.get, set: descriptor.set }, context))
      Object.assign(descriptor, accessors)
      if (init) initializers.ofValue.unshift(init)
    }
  }
  if (facts.kind !== 'field' && !facts.private) Object.defineProperty(home, name, descriptor)
  return initializers
}

export function decorateMembers(owner: Callable, ...descriptions: Description[]): object {
  const initializers = descriptions.map((description) => decorateMember(owner, description))
  function initialize(target: unknown, isStatic: boolean): void {
    for (const [index, [facts]] of descriptions.entries())
      if (facts.static === isStatic) for (const added of initializers[index]?.added ?? []) added.call(target)
  }
  initialize(owner, true)
  return {
    instance: (target: unknown) => initialize(target, false),
    field: (target: unknown, index: number, first: unknown) =>
      initializers[index]?.ofValue.reduce((value, initializer) => initializer.call(target, value), first),
  }
}

export function decorateClass(original: Callable, ...decorators: Callable[]): unknown {
  const added: Callable[] = []
  const addInitializer = (initializer: Callable): unknown => added.push(initializer)
  const context = { kind: 'class', name: original.name, addInitializer, metadata: metadataOf(original) }
  const result = decorators.reduceRight<unknown>((value, each) => resultOf(each, value, context) ?? value, original)
  for (const initializer of added) initializer.call(result)
  return result
}
