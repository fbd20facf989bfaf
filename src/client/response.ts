// The body of a response, as `data` returns it.

export const JSON_TYPE = /[/+]json\s*(;|$)/i

const TEXT_TYPE = /^text|xml\s*(;|$)/i

// A short file of these formats can look like text.
const BINARY_TYPE = /image|audio|video|font|octet|pdf|zip|office|proto/i

// The first control characters, or bytes that did not decode.
const BINARY_CONTENT = /[\0-\b\ufffd]/

async function decode(blob: Blob, type: string): Promise<string> {
  try {
    const decoder = new TextDecoder(/charset="?([^";]+)/i.exec(type)?.[1])
    // Unless it streams, Node 20 decodes windows-1252 as Latin-1.
    return decoder.decode(await blob.arrayBuffer(), { stream: true }) + decoder.decode()
  } catch {
    // The charset is unknown.
    return blob.text()
  }
}

export async function parseBody(response: Response): Promise<unknown> {
  if (response.body === null) return null
  // A browser gives an empty stream, and not `null`, for some responses that have no body.
  const blob = await response.blob()
  const type = response.headers.get('content-type') ?? ''
  if (JSON_TYPE.test(type)) return blob.size ? JSON.parse(await blob.text()) : null
  const isText = TEXT_TYPE.test(type)
  // `c.text` is typed as a string under any content type, and no list holds every text format, so the bytes decide.
  // In process, where a response has no URL, Bun gives `c.text` no header. It types the blob, unless that is empty.
  if (isText || (type ? !BINARY_TYPE.test(type) : blob.type || !(blob.size || response.url))) {
    const text = await decode(blob, type)
    if (isText || !BINARY_CONTENT.test(text)) return text
  }
  return blob.size ? blob : null
}
