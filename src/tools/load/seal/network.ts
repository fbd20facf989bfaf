// Node 20's permission model leaves the network open. Every client of Node ends at one of these functions.
import dgram from 'node:dgram'
import dns from 'node:dns'
import { Socket } from 'node:net'
import { rejectSoon, replace } from './withheld.js'

function reject(...args: unknown[]): Promise<never> | undefined {
  const callback = args.at(-1)
  if (typeof callback !== 'function') return new Promise((_, fail) => rejectSoon(fail))
  rejectSoon((error) => callback(error))
  return undefined
}

function sealLookups(holder: object): void {
  for (const name of Object.getOwnPropertyNames(holder)) {
    const isLocal = /^(constructor|Resolver|cancel|[gs]et[A-Z]\w*)$/.test(name)
    if (!isLocal && typeof Reflect.get(holder, name) === 'function') replace(holder, name, reject)
  }
}

export function sealNetwork(): void {
  Socket.prototype.connect = function (this: Socket): Socket {
    // Until it fails, what is written to it waits.
    Object.assign(this, { connecting: true })
    rejectSoon((error) => this.destroy(error))
    return this
  }

  for (const name of ['bind', 'connect', 'send', 'sendto', 'addMembership', 'addSourceSpecificMembership']) {
    replace(dgram.Socket.prototype, name, function (this: dgram.Socket, ...args: unknown[]): dgram.Socket {
      reject(...args)?.catch((error) => this.emit('error', error))
      return this
    })
  }

  for (const holder of [dns, dns.promises]) {
    sealLookups(holder)
    sealLookups(holder.Resolver.prototype)
  }

  // Bun's and Deno's do not use `net`. A package may read its own WebAssembly from a local URL.
  const { fetch } = globalThis
  globalThis.fetch = (input, init) =>
    /^(blob|data|file):/.test(`${Object(input).url ?? input}`) ? fetch(input, init) : (reject() as Promise<never>)
}
