import { fail, isObject, type Subject } from '../errors.js'
import { unknownType } from '../sentences.js'
import { builtInTypes, type Read } from './built-in.js'
import { attempt, type CustomTypes, customMember, type Member } from './custom.js'
import { escapeText } from './escape.js'

/** How the values of one type become text and come back. Each function gives `undefined` to refuse. */
export interface ValueType {
  /** As written in the spec; empty for an untyped value. */
  readonly text: string
  readonly read: Read
  readonly write: (value: unknown) => string | undefined
  /** It writes nothing that needs an escape. */
  readonly isUrlSafe?: boolean
  /** What a message asks for, where `text` would not say it. */
  readonly wanted?: string
}

export const untyped: ValueType = {
  text: '',
  read: (text) => text,
  write(value) {
    if (typeof value === 'string') return value
    return Number.isFinite(value) || typeof value === 'bigint' ? `${value}` : undefined
  },
}

export const hasMember = (type: ValueType, member: string): boolean => type.text.split('|').includes(member)

/** What to give in place of a value that the type has refused. */
export function mendFor(type: ValueType, value: unknown, declared = type.text): string {
  if (value instanceof Date && hasMember(type, 'Date')) {
    return 'the day as text, such as date.toISOString().slice(0, 10) for the day in UTC'
  }
  return type.wanted ?? (declared || 'text or a number')
}

export const choicesOf = (member: string): string[] | undefined => /^Enum\[([^[\]/]*)\]$/.exec(member)?.[1]?.split(',')

function resolveMember(text: string, custom: CustomTypes, route?: Subject): Member {
  if (Object.hasOwn(builtInTypes, text)) return { read: builtInTypes[text] as Read }
  if (Object.hasOwn(custom, text)) return customMember(text, custom[text] as CustomTypes[string])
  const choices = choicesOf(text)
  if (!choices?.every((choice) => /^[^ ]/.test(choice))) fail('bad-spec', unknownType(text), route)
  return { read: (given) => (choices.includes(given) ? given : undefined) }
}

function textOf({ format }: Member, value: unknown): unknown {
  if (format) return attempt(() => format(value))
  return isObject(value) ? undefined : String(value)
}

// The commonest types, which need no reading back.
const int: ValueType = {
  text: 'Int',
  read: builtInTypes.Int as Read,
  write: (value) => (Number.isSafeInteger(value) ? `${value}` : undefined),
  isUrlSafe: true,
}
const str: ValueType = {
  text: 'Str',
  read: untyped.read,
  write: (value) => (typeof value === 'string' ? value : undefined),
}

/** The type `Enum[…]` of these choices. */
export function oneOf(choices: readonly string[]): ValueType {
  const take = (value: unknown): string | undefined =>
    choices.includes(value as string) ? (value as string) : undefined
  const isUrlSafe = choices.every((choice) => escapeText(choice) === choice)
  return { text: `Enum[${choices.join(',')}]`, read: take, write: take, isUrlSafe }
}

export function resolveType(text: string, custom: CustomTypes, route?: Subject): ValueType {
  if (text === 'Int') return int
  if (text === 'Str') return str
  const names = text.split('|')
  const members = names.map((name) => resolveMember(name, custom, route))

  const choices = choicesOf(text)
  if (choices) return oneOf(choices)

  function read(given: string): unknown {
    for (const member of members) {
      const value = member.read(given)
      if (value !== undefined) return value
    }
    return undefined
  }

  function readsBack(written: string, value: unknown, { format }: Member): boolean {
    const back = read(written)
    if (back === value) return value !== undefined
    // `Int|BigInt` reads a small bigint as the equal number.
    if (typeof value === 'bigint')
      return names.includes('BigInt') && Number.isSafeInteger(back) && `${back}` === written
    if (!isObject(value) || !isObject(back)) return false
    // Objects are never identical. In a union, one member's `format` may also have got another's object.
    if (members.length > 1) return attempt(() => JSON.stringify(back) === JSON.stringify(value)) === true
    return attempt(() => format?.(back)) === written
  }

  // A value is good if its text reads back as that value. This one rule serves every type.
  function write(value: unknown): string | undefined {
    for (const member of members) {
      const written = textOf(member, value)
      if (typeof written === 'string' && readsBack(written, value, member)) return written
    }
    return undefined
  }

  return { text, read, write }
}
