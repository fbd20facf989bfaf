import { type ChildProcess, execFile, execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, vi } from 'vitest'

const children: ChildProcess[] = []
const folders: string[] = []

afterAll(async () => {
  const running = children.filter((child) => child.exitCode === null && child.signalCode === null)
  // The whole group, since npm and the runtimes' launchers start a process of their own.
  for (const child of running) process.kill(-(child.pid as number))
  await Promise.all(running.map((child) => once(child, 'exit')))
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
})

export function emptyFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'uri-for-route-')))
  return folders.at(-1) as string
}

export const run = (cwd, command, ...args): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** Starts a server that will listen at `port` on loopback, and gives its origin once it answers. */
export async function startServer(port, cwd, command, ...args): Promise<string> {
  const env = { ...process.env, PORT: `${port}`, NODE_ENV: 'production', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' }
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'ignore', 'inherit'] })
  await once(child, 'spawn')
  children.push(child)
  const origin = `http://127.0.0.1:${port}`
  await vi.waitFor(() => fetch(origin, { redirect: 'manual' }), { timeout: 60_000, interval: 200 })
  return origin
}

/** Unlike `run`, it lets the servers of this process respond meanwhile. */
export function runAsync(cwd, [command, ...args]: readonly string[], env = {}) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })
}

export function isAlive(pid: number): boolean {
  // A process whose parent is gone may wait a while to be reaped.
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' }).stdout.trim())
}

/** The processes that one has started, once the one that runs a module is among them. */
export async function childrenOf({ pid }: ChildProcess): Promise<number[]> {
  await vi.waitFor(() => run('.', 'pgrep', '-P', `${pid}`, '-f', 'child.js'), { timeout: 30_000 })
  return run('.', 'pgrep', '-P', `${pid}`).trim().split('\n').map(Number)
}
