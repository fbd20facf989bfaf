// The globals through which code acts without a module, and those of Bun and Deno.
import { noteUnwritten, type Resource, replace, withheld, withholdAllBut } from './withheld.js'

const GLOBALS: Readonly<Record<string, Resource>> = {
  EventSource: 'a connection',
  WebSocket: 'a connection',
  WebSocketStream: 'a connection',
  WebTransport: 'a connection',
  Worker: 'a worker',
  // Deno keeps the first two on the disk, and asks no permission for that. The others wait for the terminal.
  caches: 'an API of the runtime',
  localStorage: 'an API of the runtime',
  alert: 'an API of the runtime',
  confirm: 'an API of the runtime',
  prompt: 'an API of the runtime',
}

/** The members of `Bun` that only compute or read. */
const HARMLESS_IN_BUN = new RegExp(
  `^(${`ArrayBufferSink CSRF Cookie CookieMap CryptoHasher FileSystemRouter Glob JSON\\w* MD\\d SHA\\w+ TOML Transpiler XML
  YAML allocUnsafe argv color concatArrayBuffers deep\\w+ deflateSync embeddedFiles env escapeHTML file fileURLToPath gc
  gunzipSync gzipSync hash indexOfLine inflateSync inspect main markdown nanoseconds password pathToFileURL peek
  randomUUID\\w+ readableStream\\w+ resolve resolveSync semver sha sleep sleepSync stderr stdout stringWidth stripANSI which
  zstd\\w+`
    .split(/\s+/)
    .join('|')})$`,
)

interface Bun {
  readonly dns: object
  file(path: string): object
}

/** `Bun.fetch` cannot be replaced, and Bun's own node-fetch uses it. It obeys a proxy, and nothing can listen on port 0. */
function blockBunFetch(): void {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((each) => [each, each.toUpperCase()]))
    process.env[name] = /^no/i.test(name) ? '' : 'http://127.0.0.1:0'
  const isFixed = (name: string | symbol): boolean => /^(https?|no)_proxy$/i.test(String(name))
  process.env = new Proxy(process.env, {
    set: (env, name, value) => isFixed(name) || Reflect.set(env, name, value),
    deleteProperty: (env, name) => isFixed(name) || Reflect.deleteProperty(env, name),
  })
}

function sealBun(bun: Bun): void {
  withholdAllBut(bun.dns, /^$/, 'a connection', 'Bun.dns')
  withholdAllBut(bun, HARMLESS_IN_BUN, 'an API of the runtime', 'Bun')
  const skipWrite = async (file: unknown): Promise<number> => {
    noteUnwritten(`${Object(file).name ?? file}`)
    return 0
  }
  replace(bun, 'write', skipWrite)

  const files = Object.getPrototypeOf(bun.file('.'))
  for (const name of ['write', 'delete', 'unlink']) {
    replace(files, name, function (this: object): Promise<number> {
      return skipWrite(this)
    })
  }
  for (const name of ['writer', 'image']) replace(files, name, withheld('an API of the runtime', 'Bun.file'))
  blockBunFetch()
}

/** Its permissions reject the rest. */
function sealDeno(deno: object): void {
  const standIn = withheld('an API of the runtime', 'Deno')
  for (const name of ['serve', 'openKv', 'cron', 'Command']) replace(deno, name, Reflect.get(standIn, name))
}

export function sealRuntime(): void {
  for (const [name, resource] of Object.entries(GLOBALS)) {
    if (name in globalThis) replace(globalThis, name, withheld(resource, name))
  }
  if (process.versions.bun) sealBun(Reflect.get(globalThis, 'Bun'))
  if (process.versions.deno) sealDeno(Reflect.get(globalThis, 'Deno'))
}
