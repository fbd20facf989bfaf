// Finds the project's own code in a stack trace.
import type { Position } from '../position.js'

/** Turns a line and column of the code that ran into those of its source. */
export type Locate = (line: number, column: number) => [line: number, column: number]

const ownFiles = new Map<string, Locate>()

export function registerOwnFile(file: string, locate: Locate): void {
  ownFiles.set(file, locate)
}

const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm

/** The calls in the project's files, innermost first. */
export function ownFrames(traced: unknown): Position[] {
  return [...String(Object(traced).stack).matchAll(FRAME)].flatMap(([, file = '', ranLine, ranColumn]) => {
    const [line, column = 1] = ownFiles.get(file)?.(Number(ranLine), Number(ranColumn)) ?? []
    return line ? { file, line, column } : []
  })
}

export const isThrownByOwnCode = (error: unknown): boolean =>
  ownFiles.has(/^\s+at (?:.*? \()?(.+?)(:\d+:\d+)?\)?$/m.exec(`${Object(error).stack}`)?.[1] ?? '')

/** Records the call that is under way. Most are never looked at, so the position is worked out on demand. */
export function traceCall(): () => Position | undefined {
  const trace = new Error()
  return () => ownFrames(trace)[0]
}
