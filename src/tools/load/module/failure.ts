// Explains in one line where and why a module failed.
import { RouteError } from '../../../errors.js'
import { messageOf } from '../../usage-error.js'
import { type Position, positionText } from '../position.js'
import { ownFrames } from './frames.js'
import { withNames } from './stand-in.js'

/** A failure that no stand-in can make up for, such as a syntax error. */
export class SourceError extends Error {
  readonly position: Position

  constructor(message: string, position: Position) {
    super(message)
    this.position = position
  }

  /** For a module that threw, and that the app cannot do without. */
  static from({ cause, position }: Failure): SourceError {
    const needsVariable = /\b[A-Z][A-Z\d]*_[A-Z\d_]+\b|\benv(ironment)?\b|process\.exit/.test(cause)
    const advice = needsVariable ? '; if it lacks an environment variable, set that to any value' : ''
    return new SourceError(cause + advice, position)
  }
}

export interface Failure {
  readonly cause: string
  readonly position: Position
}

export function causeOf(error: unknown): string {
  // A refused connection is an AggregateError with no message of its own.
  if (error instanceof AggregateError && !error.message) return causeOf(error.errors[0])
  if (error instanceof Error && !error.message) return `it threw ${error.constructor.name}`
  // Emscripten, for one, throws plain objects.
  if (typeof error === 'object' && error && !(error instanceof Error))
    return causeOf(Object(error).message ?? Object(error).name ?? 'it threw an object')
  const [start = ''] = withNames(messageOf(error)).split(/\nRequire stack|\n\n/)
  return start.replace(/\s+/g, ' ').trim().slice(0, 200).replace(/\.$/, '')
}

/** What the code at a position threw, unless that is a mistake in the source: then this throws. */
export function failureOf(error: unknown, statement: Position): Failure {
  if (error instanceof SourceError) throw error
  const frames = ownFrames(error)
  const position = frames.find(({ file }) => file === statement.file) ?? frames[0] ?? statement
  if (error instanceof RouteError) throw new SourceError(error.message, frames[0] ?? position)
  return { cause: causeOf(error), position }
}

export const failureText = ({ cause, position }: Failure): string => `${positionText(position)}: ${cause}`
