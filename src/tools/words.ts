// Wording that the tools' messages share.
import { specText } from '../link/describe.js'
import type { CompiledRoute } from '../spec/route.js'
import { unicodeEscape } from '../values/escape.js'

export { specText }

/** A name or a spec may hold any character, and must not steer the terminal or start a line. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, unicodeEscape)

export const describe = (route: CompiledRoute): string =>
  printable(`${route.name} (${route.methods} ${specText(route)})`)

export const toJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, (_key, item: unknown) => (typeof item === 'bigint' ? `${item}` : item), indent)

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`

export const exportHint = (names: readonly string[]): string => `try --export ${names.join(', or --export ')}`
