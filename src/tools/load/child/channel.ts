// The child's end of the pipes. It blocks, so that none of the app's timers runs while the child waits for its parent.
import fs from 'node:fs'
import { type ChildMessage, fromLine, toLine } from './protocol.js'

// Taken before the seal replaces them.
const { readSync, writeSync } = fs

const PAUSE = new Int32Array(new SharedArrayBuffer(4))

/** The runtime may have made the pipe one that does not block. */
function untilReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer()
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return 0
      Atomics.wait(PAUSE, 0, 0, 1)
    }
  }
}

export function send(message: ChildMessage): void {
  const bytes = Buffer.from(toLine(message))
  for (let at = 0, count = 1; count > 0 && at < bytes.length; at += count)
    count = untilReady(() => writeSync(2, bytes, at))
}

/** Gives `undefined` once the parent is gone. The parent sends nothing more until it has had a reply. */
export function receive<Message>(): Message | undefined {
  const buffer = Buffer.alloc(2 ** 16)
  let text = ''
  while (text.length < 2 || !text.endsWith('\n')) {
    const count = untilReady(() => readSync(0, buffer))
    if (!count) return undefined
    text += buffer.toString('latin1', 0, count)
  }
  return fromLine(text.trim())
}
