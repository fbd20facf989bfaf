// What the parent and the child say to each other. Each message is one line.
// The child's lines go to its standard error, where the runtime may print too, so each line begins with a mark.
import { deserialize, serialize } from 'node:v8'
import type { Position } from '../position.js'
import type { Snapshot } from '../snapshot.js'

/** How long a module may block its process, and how long the modules together may wait. */
export const LIMIT_SECONDS = 10

export interface Job {
  /** From the child's working folder. */
  readonly path: string
  readonly exportName?: string | undefined
  readonly isSealed: boolean
  /** Whether to record the call that declares each route. Only an editor needs that. */
  readonly recordsCalls?: boolean
}

export interface Failure {
  readonly message: string
  /** The project's files that were read before it. */
  readonly files: readonly string[]
  readonly position?: Position | undefined
}

export type Outcome = {
  /** What the app printed, as far as it is worth showing. */
  readonly logs: string
} & ({ readonly snapshot: Snapshot } | { readonly failure: Failure })

/** A value of a custom type. An object that a copy would not equal stays in the child, and travels as its number there and its JSON. */
export type Sent =
  { readonly plain: unknown } | { readonly kept: number; readonly json: unknown } | { readonly isAsync: true }

/** A call of a custom type's function, which only the child has. */
export interface Question {
  readonly type: number
  readonly call: 'read' | 'format'
  readonly argument: Sent
}

export type ChildMessage =
  /** The child will be heard from again within this many seconds. It may name a module that it has begun to run. */
  | { readonly within: number; readonly file?: string | undefined }
  | { readonly outcome: Outcome }
  | { readonly reply: Sent }

const MARK = 'uri-for-route/message '

export const toLine = (message: ChildMessage | Job | Question): string =>
  `\n${MARK}${serialize(message).toString('base64')}\n`

/** Gives `undefined` for a line that is no message. */
export const fromLine = <Message>(line: string): Message | undefined =>
  line.startsWith(MARK) ? deserialize(Buffer.from(line.slice(MARK.length), 'base64')) : undefined
