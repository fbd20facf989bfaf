// What makes a table partial: the parts of an app that may have routes, and that could not be read.
import { type Position, positionText } from './position.js'

export interface GapCause {
  /** A clause with no full stop, such as `the app that is mounted at /auth is a stand-in for better-auth`. */
  readonly cause: string
  /** The routes would be there if the app were not sealed. */
  readonly isFromSeal?: boolean | undefined
}

export interface Gap extends GapCause, Position {
  /** The missing routes may take this URL path and any below it. It has no trailing slash, so it is empty for every path. */
  readonly prefix: string
}

/** The whole segments that a pattern or spec begins with, up to the first that is not plain text. */
export const literalPrefix = (pattern: string): string =>
  encodeURI(pattern.replace(/\/?[^/]*([:*(\\?]|__stand_in_).*$|\/$/is, ''))

/** The first of those with one cause under one prefix. */
export const distinctGaps = (gaps: readonly Gap[]): Gap[] =>
  gaps.filter((gap) => gap === gaps.find(({ cause, prefix }) => cause === gap.cause && prefix === gap.prefix))

/** What a reader can do about a gap, as a clause to follow its cause. */
export const gapAdvice = ({ cause }: Gap): string =>
  cause.endsWith('(not found)') ? '; install or generate it to get the whole table' : ''

export const gapText = (gap: Gap): string => `${positionText(gap)}: ${gap.cause}${gapAdvice(gap)}`

/** Whether a route that is missing from the table might take a URL path. */
export const mayBeInGap = (gaps: readonly Gap[], path: string): boolean =>
  gaps.some(({ prefix }) => `${path}/`.startsWith(`${prefix}/`))
