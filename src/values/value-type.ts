import { fail, isObject, type Subject } from '../errors.js'
import { unknownType } from '../sentences.js'
import { builtInTypes, type Read } from './built-in.js'
import { attempt, type CustomTypes, customMember, type Member } from './custom.js'

/** How the values of one type become text and come back. Each function gives `undefined` to refuse. */
export interface ValueType {
  /** As written in the spec; empty for an untyped value. */
  readonly text: string
  readonly read: Read
  readonly write: (value: unknown) => string | undefined
}

export const untyped: ValueType = {
  text: '',
  read: (text) => text,
  write: (value) =>
    typeof value === 'string' ? value : Number.isFinite(value) || typeof value === 'bigint' ? `${value}` : undefined,
}

export const choicesOf = (member: string): string[] | undefined => /^Enum\[([^[\]/]*)\]$/.exec(member)?.[1]?.split(',')

function resolveMember(text: string, custom: CustomTypes, route?: Subject): Member {
  if (Object.hasOwn(builtInTypes, text)) return { read: builtInTypes[text] as Read }
  if (Object.hasOwn(custom, text)) return customMember(text, custom[text] as CustomTypes[string])
  const choices = choicesOf(text)
  if (!choices?.every((choice) => /^[^ ]/.test(choice))) fail('bad-spec', unknownType(text), route)
  return { read: (given) => (choices.includes(given) ? given : undefined) }
}

// The commonest type, which needs no reading back.
const int: ValueType = {
  text: 'Int',
  read: builtInTypes.Int as Read,
  write: (value) => (Number.isSafeInteger(value) ? `${value}` : undefined),
}

export function resolveType(text: string, custom: CustomTypes, route?: Subject): ValueType {
  if (text === 'Int') return int
  const members = text.split('|').map((member) => resolveMember(member, custom, route))

  function read(given: string): unknown {
    for (const member of members) {
      const value = member.read(given)
      if (value !== undefined) return value
    }
    return undefined
  }

  // A value is good if its text reads back as that value. This one rule serves every type.
  function write(value: unknown): string | undefined {
    for (const { format } of members) {
      const written = format ? attempt(() => format(value)) : isObject(value) || String(value)
      if (typeof written !== 'string') continue
      const back = read(written)
      if (back === value && value !== undefined) return written
      // Objects are never identical. In a union, one member's `format` may also have got another's object.
      const isAlike = (): boolean =>
        members[1] ? JSON.stringify(back) === JSON.stringify(value) : format?.(back) === written
      if (isObject(value) && isObject(back) && attempt(isAlike)) return written
    }
    return undefined
  }

  return { text, read, write }
}
