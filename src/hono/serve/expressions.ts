// The regular expressions inside Hono patterns. Each takes all that its part of a spec takes, in linear time.
// None holds `*` or `/`, at which some of Hono's routers and helpers cut a pattern; hence `{0,}` and `\x2f`.
import type { Segment } from '../../spec/tokens.js'
import { choicesOf, type ValueType } from '../../values/value-type.js'

const SLASH = '\\x2f'
const HEX = '[0-9a-fA-F]'

const BUILT_IN: Readonly<Record<string, string>> = {
  Int: '-?[0-9]+',
  BigInt: '-?[0-9]+',
  PositiveInt: '0{0,}[1-9][0-9]{0,}',
  PositiveOrZeroInt: '[0-9]+|-0+',
  Num: '-?[0-9]+(?:\\.[0-9]+)?(?:[eE](?:[+-]|%2[bB])?[0-9]+)?',
  Bool: 'true|false|1|0',
  Uuid: `${HEX}{8}(?:-${HEX}{4}){4}${HEX}{8}`,
  Slug: '[a-z0-9]+(?:-[a-z0-9]+){0,}',
  Date: '[0-9]{4}-[0-9]{2}-[0-9]{2}',
}

const byCode = (unit: string): string => {
  const code = unit.charCodeAt(0).toString(16)
  return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`
}

export const literally = (text: string): string =>
  text.replace(/[^\w~-]/g, (unit) => (unit === '.' ? '\\.' : byCode(unit)))

function memberExpression(member: string): string | undefined {
  if (Object.hasOwn(BUILT_IN, member)) return BUILT_IN[member]
  const choices = choicesOf(member)
  // Any other character has more than one spelling in a path.
  return choices?.every((choice) => /^[\w.~-]+$/.test(choice)) ? choices.map(literally).join('|') : undefined
}

/** `undefined` for a type that may take any text. */
export function typeExpression(type: ValueType): string | undefined {
  const members = type.text.split('|').map(memberExpression)
  return members.includes(undefined) ? undefined : members.join('|')
}

/** For a segment that holds literal text, with or without values. */
export function segmentExpression({ texts, slots }: Segment): string {
  const typed = slots.length === 1 && slots[0] ? typeExpression(slots[0].type) : undefined
  let expression = literally(texts[0] ?? '')
  for (const [position, { optional }] of slots.entries()) {
    const after = texts[position + 1] ?? ''
    if (position < slots.length - 1) {
      // Stopping at the first character that could part the values leaves the engine nothing to try again.
      const parting = after.slice(0, 1)
      expression += `${optional ? '' : `[^${SLASH}]`}[^${SLASH}${byCode(parting)}]{0,}${literally(parting)}`
    } else if (typed) expression += `(?:${typed})${optional ? '?' : ''}${literally(after)}`
    else expression += `[^${SLASH}]${optional ? '{0,}' : '+'}${literally(after)}`
  }
  return expression
}
