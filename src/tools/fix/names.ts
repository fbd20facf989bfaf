// What the name of a value suggests of its contents.
import { ESCAPING_NAME, ID_WORDS, PAGE_WORD, URL_WORD } from '../presets/guesses.js'
import type { Clues } from './site.js'

const lastWordOf = (name: string): string => (name.split(/_|(?<=[a-z\d])(?=[A-Z])/).at(-1) as string).toLowerCase()

/** As with `postSlug`, the value has plain characters, and at least one. */
export function roleOfName(name: string): Clues['role'] {
  const word = lastWordOf(name)
  if (word === PAGE_WORD) return 'page'
  return ID_WORDS.includes(word) ? 'id' : undefined
}

export const namesEscaping = (name: string): boolean => ESCAPING_NAME.test(name)

/** As with `encodedKey` or `nextUrl`, the value holds more than plain characters. */
export function urlTextOfName(name: string): Clues['holdsUrlText'] {
  if (namesEscaping(name)) return 'certainly'
  return URL_WORD.test(lastWordOf(name)) ? 'perhaps' : undefined
}

/** For a value of which only the name is known. */
export const cluesOfName = (name: string): Clues => ({
  making: 'read',
  role: roleOfName(name),
  holdsUrlText: urlTextOfName(name),
  mayBeEmpty: false,
  mayBeNaN: false,
})
