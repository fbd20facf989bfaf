// Work that blocks the thread leaves the editor's messages unread, so a keystroke may be waiting when it ends.
import type { Readable } from 'node:stream'
import { setImmediate, setTimeout } from 'node:timers/promises'
import type { MessageStrategy } from 'vscode-languageserver/node'

export interface Input {
  /** For the connection, which tells of each message through it. */
  readonly messageStrategy: MessageStrategy
  /** Resolves once the messages that the editor has sent so far have been handled. */
  drain(): Promise<void>
}

/** The protocol library takes one turn of the event loop to decode a message, and another to handle it. */
const QUIET_TURNS = 4
/** An editor needs a moment to write the rest of a message that has filled the pipe. */
const QUIET_MS = 2

export function watchInput(stream: Readable): Input {
  let events = 0
  const count = (): void => void events++
  return {
    messageStrategy: {
      handleMessage(message, next) {
        count()
        return next(message)
      },
    },
    async drain() {
      stream.on('data', count)
      for (let seen = -1; seen !== events; ) {
        seen = events
        await setTimeout(QUIET_MS)
        for (let turn = 0; turn < QUIET_TURNS; turn++) await setImmediate()
      }
      stream.off('data', count)
    },
  }
}
