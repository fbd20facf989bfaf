// The runtime's own modules. One that is not known to be harmless is withheld, so a new one in a later release is too.
import Module, { builtinModules, createRequire } from 'node:module'
import { basename } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { type Resource, replace, sealError, withheld, withholdAllBut } from './withheld.js'

const require = createRequire(import.meta.url)

/** These compute, or act only through the parts that the other files here seal. */
const HARMLESS = new Set(
  `assert async_hooks buffer bun console constants crypto dgram diagnostics_channel dns domain events fs http http2 https
  module net os path perf_hooks process punycode querystring readline repl sea stream string_decoder sys test timers tls
  tty url util vm zlib`.split(/\s+/),
)

const NOTHING = /^constants$/

/** What each other module gives an app, and its members that stay real. */
const PARTLY_HARMLESS: Readonly<Record<string, readonly [Resource, RegExp]>> = {
  child_process: ['another program', NOTHING],
  'bun:jsc': ['an API of the runtime', /^(de)?serialize$/],
  inspector: ['an API of the runtime', /^url$/],
  cluster: ['another program', /^(_events|settings|workers)$/],
  worker_threads: ['a worker', /^(?!Worker$)/],
  v8: ['an API of the runtime', /^(get(?!HeapSnapshot)|(de)?serialize$|(Default)?(Des|S)erializer$|startup|promise)/],
}

class Rejecting {
  constructor() {
    throw sealError('it cannot connect')
  }
}

function sealModules(): void {
  // Node 22 has node:sqlite, and does not list it.
  for (const name of new Set([...builtinModules, 'node:sqlite'])) {
    const family = name.replace(/^node:|\/.*/g, '')
    if (HARMLESS.has(family) || /^_(http|stream|tls)_/.test(family)) continue
    const [resource, harmless] = PARTLY_HARMLESS[family] ?? ['an API of the runtime', NOTHING]
    const exports = attempt(() => require(name))
    if (exports) withholdAllBut(exports, harmless, resource, name)
    // Bun's `ws` is a class. Its `super()` looks the parent up at each call, and so can stop it before it connects.
    if (typeof exports === 'function') Object.setPrototypeOf(exports, Rejecting)
  }
}

function sealProcess(): void {
  // The package around an addon then loads, and what it gets from the addon does nothing.
  replace(process, 'dlopen', (module: { exports: unknown }, file: string) => {
    module.exports = withheld('a native addon', basename(file))
  })
  for (const name of ['kill', '_kill', '_debugProcess', 'execve'].filter((each) => each in process))
    replace(process, name, () => true)
  if ('enableCompileCache' in Module) replace(Module, 'enableCompileCache', () => ({ status: 0 }))
  replace(Object(process.report), 'writeReport', () => '')

  // No other thread exists that could end such a wait.
  const { wait } = Atomics
  replace(Atomics, 'wait', (array: Int32Array, index: number, value: number, timeout = Number.POSITIVE_INFINITY) => {
    if (timeout === Number.POSITIVE_INFINITY && array[index] === value) throw new Error('it waits for a worker')
    return wait(array, index, value, timeout)
  })
}

export function sealBuiltins(): void {
  sealModules()
  sealProcess()
}
