import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, writeProject } from '../../bench/types/compile.js'
import { diagnostics, typeTestFiles, versions } from '../support/compiler.js'

const library = `${typeTestFiles['mistakes/table.ts']}
export const nested = defineRoutes().subdomain('api', (api) => api.get('a', /a/).merge(site).prefix('/v1', routes))
export const { formFor, linkTo, match, list } = site
const five = defineRoutes().add({ a: 'GET /a', b: 'GET /b', c: 'GET /c', d: 'GET /d', e: 'GET /e' })
const ten = five.prefix('/x', five, { name: 'x' })
const thirty = ten.prefix('/y', ten, { name: 'y' }).prefix('/z', ten, { name: 'z' })
export const { linkTo: linkInMenu } = thirty.prefix('/:org', thirty, { name: 'org.' })
export const manifest = site.toManifest()
export const rows = site.list()
export const form = routes.formFor('home')
export const { pathWith } = pages
export const page = pages.match('/')
import type { AnyRouteTable, LinkProps, RouteMatch } from 'uri-for-route'
import { ResponseError } from 'uri-for-route/client'
export const both = <Table extends AnyRouteTable>(match: RouteMatch<Table>, link: LinkProps<Table>) => ({ match, link })
export class Gone extends ResponseError {}
export const gone = { kind: ResponseError, error: new ResponseError('', new Response()) }
export const stored = pages.toManifest()`

test.each(versions)(
  'on %s, a library can export a table with subdomains, translations, old specs and lenient queries',
  (version) => {
    const folder = writeProject(
      'declarations',
      { 'package.json': '{ "type": "module" }', 'index.ts': library },
      { noEmit: false, declaration: true, rootDir: '.', outDir: 'out' },
    )
    // As an installed package, where only what it exports can be named.
    for (const path of ['dist', 'package.json']) {
      cpSync(join(root, path), join(folder, 'node_modules/uri-for-route', path), { recursive: true })
    }
    expect(diagnostics(folder, version)).toEqual([])
  },
)
