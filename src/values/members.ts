// The members of a union type such as `Int|Slug`.
import { builtInTypes } from './built-in.js'
import { choicesOf, type ValueType } from './value-type.js'

export const membersOf = (type: ValueType): string[] => (type.text || 'Str').split('|')

export const isCustom = (member: string): boolean => !Object.hasOwn(builtInTypes, member) && !choicesOf(member)
