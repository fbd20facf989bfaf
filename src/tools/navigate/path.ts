// The way from a value to a string that is inside it.

/** Any item of a list. */
export const ITEM = '\0item'
/** The property of a key that is computed. */
export const ANY_KEY = '\0any'
/** What a function returns. */
export const RESULT = '\0result'
/** At the end of a path, the string is an object's key, and not one of its values. */
export const KEY = '\0key'

/** Each step is a property's key, or one of the above. */
export type Path = readonly string[]

/** A recursive function may wrap its argument again and again. */
export const LONGEST_PATH = 8

/** Whether reading `key` may give an item of a list. */
export const isIndex = (key: string | undefined): boolean =>
  key === ITEM || key === ANY_KEY || Number.isInteger(Number(key))
