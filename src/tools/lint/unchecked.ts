// The links that were not checked, and why.
import type { Place } from '../scan/places.js'
import type { FileRange } from './links.js'

/** Each completes the sentence "Not checked, as …", in the order of the summary. */
export const REASONS = {
  partial: 'the part of the app that was not read may take them',
  'catch-all': 'only a catch-all takes them',
  middleware: 'middleware or a proxy may respond to them',
  conditional: 'the app declares their route under a condition that did not hold',
  server: 'their package has a server of its own',
  built: 'they name files that a build may write',
  computed: 'their path or name is computed',
  table: 'they name routes of another table',
  typed: "they are calls of Hono's typed client, which the compiler checks",
  relative: 'they are relative to their page',
  pages: "the table does not have the client-side router's pages",
  base: 'their base URL is not known to lead to the table',
  stray: 'no route takes them, and they may not be links to this app',
  test: 'no route takes them, and they are in tests',
} as const

export type Unchecked = keyof typeof REASONS

/** The same reasons, for one link. */
export const REASONS_FOR_ONE: Readonly<Record<Unchecked, string>> = {
  partial: 'the part of the app that was not read may take it',
  'catch-all': 'only a catch-all takes it',
  middleware: 'middleware or a proxy may respond to it',
  conditional: 'the app declares its route under a condition that did not hold',
  server: 'its package has a server of its own',
  built: 'it names a file that a build may write',
  computed: 'its path or name is computed',
  table: 'it names a route of another table',
  typed: "it is a call of Hono's typed client, which the compiler checks",
  relative: 'it is relative to its page',
  pages: "the table does not have the client-side router's pages",
  base: 'its base URL is not known to lead to the table',
  stray: 'no route takes it, and it may not be a link to this app',
  test: 'no route takes it, and it is in a test',
}

export interface UncheckedLink extends Place, FileRange {
  /** The path or name, with `${…}` around each placeholder; or the code that computes it. It is one line. */
  readonly text: string
  readonly reason: Unchecked
  /** A whole clause, with the text and the reason. */
  readonly message: string
}
