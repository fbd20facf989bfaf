import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { runtime, writeFiles } from './packed.js'

/** Bundles `entry`, and gives the command that serves it on loopback. A request's `cf` is the JSON in its `x-cf`. */
export function workerdCommand(folder: string, entry: string, port: number): string[] {
  buildSync({
    entryPoints: [join(folder, entry)],
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    outfile: join(folder, 'worker.js'),
  })
  writeFiles(folder, {
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2026-01-01"))],
  sockets = [(name = "http", address = "127.0.0.1:${port}", http = (cfBlobHeader = "x-cf"), service = "main")]);`,
  })
  return [runtime('workerd'), 'serve', 'worker.capnp']
}
