// The types of the packed package, under each way that a project can find them and check them.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import type { Version } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'
import { runtime, userProject, writeFiles } from '../support/packed.js'
import { run } from '../support/processes.js'

type Extension = 'ts' | 'cts' | 'mts'
const built = (name: string, extension: Extension) => `./${name}.${extension.replace('ts', 'js')}`

// Nothing is annotated, so the declaration files have to name our types.
const table = `
import { defineRoutes } from 'uri-for-route'
import { createSigner } from 'uri-for-route/signed'

export const routes = defineRoutes()
  .get('home', '/')
  .get('user', '/user/:id[Int]')
  .get('search', '/search/:page[Int]?', { query: { q: 'Str', tag: 'Str[]' } })
export const { uriForRoute } = routes
export const signer = createSigner(routes, { secrets: ['s'.repeat(32)] })`

const server = (tablePath: string) => `
import { Hono } from 'hono'
import { type RouteName, RouteError } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import { createApp, defineHandlers, requireSignature, type RouteHandler } from 'uri-for-route/hono'
import { routes, signer, uriForRoute } from '${tablePath}'

const home: RouteHandler<typeof routes, 'home'> = (_, route) => route.redirect('user', { id: 1 })
export const users = defineHandlers(routes).handle('user', (c, { params }) => c.json({ id: params.id.toFixed(1) }, 200))
export const server = createApp(routes, { app: new Hono<{ Variables: { user: string } }>() })
  .handle('home', home)
  .handle('search', [requireSignature(signer)], (c, { query }) => c.text(query.q.trim() + query.tag.join()))
  .handleAll(users)
export const app = new Hono().route('/', server.toApp())
export const client = createClient<typeof server>(routes, {
  base: 'http://localhost',
  fetch: async (input: RequestInfo | URL, init?: RequestInit) => app.request(input, init),
})
export const codeOf = (error: unknown) => (error instanceof RouteError ? error.code : undefined)

export function mistakes() {
  // @ts-expect-error
  const name: RouteName<typeof routes> = 'nobody'
  // @ts-expect-error
  uriForRoute('nobody')
  // @ts-expect-error
  uriForRoute('user')
  // @ts-expect-error
  uriForRoute('user', { id: 'four' })
  // @ts-expect-error
  uriForRoute('search', {}, { q: 'a', stray: 1 })
  // @ts-expect-error
  signer.sign('nobody')
  // @ts-expect-error
  createApp(routes).handle('nobody', (c) => c.text(''))
  // @ts-expect-error
  client.request('nobody')
  return name
}

async function main() {
  const links = [uriForRoute('home'), uriForRoute('user', 4), uriForRoute('user', { id: 4 }), uriForRoute('search', { q: 'a' })]
  const signed = await app.request(await signer.sign('search', {}, { q: 'a', tag: ['b'] }))
  const { id } = await client.data('user', { params: { id: 4 } })
  console.log(JSON.stringify([...links, await signed.text(), id.trim()]))
}
main()`

interface Setup {
  version: Version
  moduleResolution: string
  /** The kinds of the table's file and of the server's. */
  kinds: [Extension, Extension]
  strict: boolean
  hono: 4 | 5
}

const all: Version[] = ['5.9', '6', '7']
const on = (versions: Version[], setup: Omit<Setup, 'version' | 'strict' | 'hono'> & Partial<Setup>): Setup[] =>
  versions.map((version) => ({ version, strict: true, hono: 4, ...setup }))

const setups = [
  // TypeScript 7 has no node10.
  ...on(['5.9', '6'], { moduleResolution: 'node10', kinds: ['ts', 'ts'] }),
  ...on(['5.9'], { moduleResolution: 'node10', kinds: ['ts', 'ts'], strict: false }),
  ...on(all, { moduleResolution: 'node16', kinds: ['cts', 'cts'] }),
  ...on(all, { moduleResolution: 'node16', kinds: ['mts', 'mts'] }),
  ...on(all, { moduleResolution: 'node16', kinds: ['cts', 'mts'] }),
  ...on(['5.9', '7'], { moduleResolution: 'node16', kinds: ['cts', 'mts'], hono: 5 }),
  ...on(['7'], { moduleResolution: 'nodenext', kinds: ['cts', 'cts'] }),
  ...on(['7'], { moduleResolution: 'bundler', kinds: ['mts', 'mts'] }),
  ...on(all, { moduleResolution: 'nodenext', kinds: ['mts', 'mts'], strict: false }),
]

const projects = new Map<number, string>()

beforeAll(() => {
  for (const major of [4, 5]) projects.set(major, userProject('commonjs', `hono@${major}`))
})

test.each(setups)(
  'TypeScript $version, $moduleResolution, $kinds, strict: $strict, Hono $hono',
  ({ version, moduleResolution, kinds: [tableKind, serverKind], strict, hono }) => {
    const folder = join(projects.get(hono) as string, 'app')
    const compilerOptions = {
      strict,
      moduleResolution,
      module: { node10: 'commonjs', bundler: 'esnext' }[moduleResolution] ?? moduleResolution,
      target: 'es2022',
      types: [],
      declaration: true,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      ...(version === '6' && { ignoreDeprecations: '6.0' }),
    }
    rmSync(folder, { recursive: true, force: true })
    writeFiles(folder, {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      [`table.${tableKind}`]: table,
      [`server.${serverKind}`]: server(built('table', tableKind)),
    })
    expect(diagnostics(folder, version)).toEqual([])
    const node = hono === 5 ? runtime('node') : process.execPath
    const output = run(folder, node, built('server', serverKind))
    expect(JSON.parse(output)).toEqual(['/', '/user/4', '/user/4', '/search?q=a', 'ab', '4.0'])
  },
)
