// A custom type is the user's code, so it stays in the child. These are the two ends of a call to it.
import { isDeepStrictEqual } from 'node:util'
import { attempt, customMember, type Member, type ParamType } from '../../values/custom.js'
import { memo } from '../memo.js'
import { toJson } from '../words.js'
import type { Question, Sent } from './child/protocol.js'

export interface TypeHost {
  /** In the order of their numbers. */
  readonly members: readonly Member[]
  numberOf(name: string, type: ParamType): number
  send(value: unknown): Sent
  answer(question: Question): Sent
}

/** The child's end. */
export function createTypeHost(): TypeHost {
  const members: Member[] = []
  const numbers = new Map<ParamType, number>()
  const kept: unknown[] = []

  function numberOf(name: string, type: ParamType): number {
    if (!numbers.has(type)) numbers.set(type, members.push(customMember(name, type)) - 1)
    return numbers.get(type) as number
  }

  const keep = memo(
    (value: unknown): Sent => ({ kept: kept.push(value) - 1, json: attempt(() => JSON.parse(toJson(value))) }),
  )
  const send = (value: unknown): Sent =>
    attempt(() => isDeepStrictEqual(structuredClone(value), value)) ? { plain: value } : keep(value)

  function answer({ type, call, argument }: Question): Sent {
    const value = 'kept' in argument ? kept[argument.kept] : Object(argument).plain
    try {
      return send(members[type]?.[call]?.(value as string))
    } catch {
      // Reading throws only for a type that gave a promise.
      return call === 'read' ? { isAsync: true } : { plain: undefined }
    }
  }
  return { members, numberOf, send, answer }
}

export interface TypeCaller {
  typeAt(type: number, hasFormat: boolean): ParamType
  receive(sent: Sent): unknown
}

/** A command's end. */
export function createTypeCaller(ask: (question: Question) => Sent): TypeCaller {
  const handles = new Map<number, object>()
  const behindHandles = new Map<unknown, Sent>()

  function receive(sent: Sent): unknown {
    if ('plain' in sent) return sent.plain
    if ('isAsync' in sent) return Promise.resolve()
    const handle = handles.get(sent.kept) ?? { toJSON: () => sent.json }
    handles.set(sent.kept, handle)
    behindHandles.set(handle, sent)
    return handle
  }

  function typeAt(type: number, hasFormat: boolean): ParamType {
    const caller = (call: Question['call']): ((value: unknown) => unknown) =>
      memo((value: unknown) => receive(ask({ type, call, argument: behindHandles.get(value) ?? { plain: value } })))
    const parse = caller('read')
    if (hasFormat) return { parse, format: caller('format') as (value: unknown) => string }
    const validate = (text: unknown): unknown => (parse(text) instanceof Promise ? parse(text) : { value: parse(text) })
    return { '~standard': { validate } }
  }
  return { typeAt, receive }
}
