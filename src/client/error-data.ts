// The body of a response that is not 2xx, as `ResponseError` holds it.
import { parseBody } from './response.js'

const READ_TYPE = /[/+](json|xml)\s*(;|$)|^text\/(?!event-stream)/i

// A body may never end, and the error must not wait for it. In process, it can also flow so fast that no timer fires.
const MAX_MILLISECONDS = 1000
const MAX_BYTES = 10_000_000

// Some releases of Node cancel a response's body once its clone is collected, so a clone lives as long as its original.
const clones = new WeakMap<Response, Response>()

/** Parses a copy of a JSON or text body. Any fault gives `undefined`, since the status matters more to the caller. */
export async function errorData(response: Response): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout> | undefined
  let bytes = 0
  try {
    if (!READ_TYPE.test(`${response.headers.get('content-type')}`)) return
    // An error here cancels the copy, which would otherwise keep the connection open.
    const limit = new TransformStream<Uint8Array, Uint8Array>({
      start(stream) {
        timer = setTimeout(() => stream.error(), MAX_MILLISECONDS)
      },
      transform(chunk, stream) {
        bytes += chunk.length
        if (bytes > MAX_BYTES) stream.error()
        else stream.enqueue(chunk)
      },
    })
    const clone = response.clone()
    clones.set(response, clone)
    return await parseBody(new Response(clone.body?.pipeThrough(limit), response))
  } catch {
    return
  } finally {
    clearTimeout(timer)
  }
}
