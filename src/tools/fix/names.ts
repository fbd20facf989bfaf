// All that `--fix` guesses from a value's name. A value that is moved on the strength of its name is listed for the user.
import type { Clues } from './site.js'

const ID_WORDS = ['id', 'uuid', 'slug']
const URL_WORDS = 'path pathname url uri href link query search qs params rest suffix prefix email coded'.split(' ')

const lastWordOf = (name: string): string => (name.split(/_|(?<=[a-z\d])(?=[A-Z])/).at(-1) as string).toLowerCase()

/** As with `postSlug`, the value has plain characters, and at least one. */
export function roleOfName(name: string): Clues['role'] {
  const word = lastWordOf(name)
  if (word === 'page') return 'page'
  return ID_WORDS.includes(word) ? 'id' : undefined
}

export const namesEscaping = (name: string): boolean => /encod|escap/i.test(name)

/** As with `encodedKey` or `nextUrl`, the value holds more than plain characters. */
export function urlTextOfName(name: string): Clues['holdsUrlText'] {
  if (namesEscaping(name)) return 'certainly'
  const word = lastWordOf(name)
  return URL_WORDS.some((each) => word === each || word === `${each}s`) ? 'perhaps' : undefined
}

/** For a value of which only the name is known. */
export const cluesOfName = (name: string): Clues => ({
  making: 'read',
  role: roleOfName(name),
  holdsUrlText: urlTextOfName(name),
  mayBeEmpty: false,
  mayBeNaN: false,
})
