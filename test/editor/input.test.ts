import { PassThrough } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { watchInput } from '../../dist/editor/input.js'

const body = Buffer.from('{"text":"é\\r\\n\\r\\n"}')
const message = Buffer.concat([Buffer.from(`Content-Length: ${body.length}\r\n\r\n`), body])

test.each([
  ['its header', 5],
  ['the end of its header', message.length - body.length],
  ['its body', message.length - 1],
])('drain waits for the rest of a message that stops in %s', async (_, cut) => {
  const stream = new PassThrough()
  const { drain } = watchInput(stream)
  stream.write(Buffer.concat([message, message.subarray(0, cut)]))
  const drained = drain().then(() => 'drained')
  expect(await Promise.race([drained, delay(50, 'waiting')])).toBe('waiting')
  stream.write(message.subarray(cut))
  expect(await drained).toBe('drained')
})
