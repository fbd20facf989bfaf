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
/** An editor needs a moment to write its next message once the pipe has room again. */
const QUIET_MS = 2

/** Gives a test of whether only a part of a message has come. A long one fills the pipe, and a busy editor is slow to go on. */
function watchFrames(stream: Readable): () => boolean {
  let header = ''
  let missingBytes = 0
  stream.on('data', (chunk: Buffer) => {
    let at = 0
    while (at < chunk.length) {
      const taken = Math.min(missingBytes, chunk.length - at)
      missingBytes -= taken
      at += taken
      if (at < chunk.length) header += String.fromCharCode(chunk[at++] as number)
      if (header.endsWith('\r\n\r\n')) {
        missingBytes = Number(/content-length:\s*(\d+)/i.exec(header)?.[1] ?? 0)
        header = ''
      }
    }
  })
  return () => header !== '' || missingBytes > 0
}

export function watchInput(stream: Readable): Input {
  let events = 0
  const count = (): void => void events++
  const isInMessage = watchFrames(stream)
  return {
    messageStrategy: {
      handleMessage(message, next) {
        count()
        return next(message)
      },
    },
    async drain() {
      stream.on('data', count)
      for (let seen = -1; seen !== events || isInMessage(); ) {
        seen = events
        await setTimeout(QUIET_MS)
        for (let turn = 0; turn < QUIET_TURNS; turn++) await setImmediate()
      }
      stream.off('data', count)
    },
  }
}
