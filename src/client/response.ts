// The body of a response, as `data` returns it.

export const JSON_TYPE = /[/+]json\s*(;|$)/i

const TEXT_TYPE = /^text|xml\s*(;|$)/i

// A charset is a sign of text too, except on the binary formats to which some servers add one.
const LIKELY_TEXT_TYPE =
  /(json(l|5|-seq)?|ya?ml|toml|csv|ql|script|pem-file|jwt|urlencoded)\s*(;|$)|^(?!.*(image|audio|video|font|octet|pdf|zip|office|proto|pack|cbor)).*charset/i

// Any bytes decode as Latin-1, but no text has the first control characters.
const BINARY_CONTENT = /[\0-\b]/

function decoderFor(type: string, fatal: boolean): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/charset="?([^";]+)/i.exec(type)?.[1], { fatal })
  } catch {
    // The charset is unknown.
    return decoderFor('', fatal)
  }
}

async function decode(blob: Blob, type: string, fatal: boolean): Promise<string> {
  const decoder = decoderFor(type, fatal)
  // Unless it streams, Node 20 decodes windows-1252 as Latin-1.
  return decoder.decode(await blob.arrayBuffer(), { stream: true }) + decoder.decode()
}

export async function parseBody(response: Response): Promise<unknown> {
  if (response.body === null) return null
  // A browser gives an empty stream, and not `null`, for some responses that have no body.
  const blob = await response.blob()
  const type = response.headers.get('content-type') ?? ''
  if (JSON_TYPE.test(type)) return blob.size ? JSON.parse(await blob.text()) : null
  if (TEXT_TYPE.test(type)) return decode(blob, type, false)
  // In process, where a response has no URL, Bun gives neither `c.text` nor bytes a content type, and it types both
  // blobs as text unless they are empty.
  if (type ? LIKELY_TEXT_TYPE.test(type) : blob.type || !(blob.size || response.url)) {
    return decode(blob, type, true).then(
      (text) => (BINARY_CONTENT.test(text) ? blob : text),
      () => blob,
    )
  }
  return blob.size ? blob : null
}
