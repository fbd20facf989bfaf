import { expectType } from 'tsd'
import {
  type AnyRouteTable,
  defineRoutes,
  fromManifest,
  type LinkProps,
  type QueryKey,
  type RegExpSpec,
  type Route,
  type RouteMatch,
  type RouteName,
  type RouteTable,
} from 'uri-for-route'
import { routes, uriForRoute } from './mistakes/table.js'

interface Filters {
  sort?: string
  page: number
}
declare const filters: Filters

export function rows<Row extends { id: number; title: string; q: string; created: Date }>(row: Row, many: Row[]): void {
  uriForRoute('view_user', row)
  uriForRoute('product', row)
  uriForRoute('search', row)
  uriForRoute('search', row, { page: 2 })
  uriForRoute('view_user', row, filters, { hash: 'top' })
  uriForRoute('view_user', { ...row, id: 1 })
  uriForRoute('view_user', row as Readonly<Row>)
  uriForRoute('view_user', row as Pick<Row, 'id'>)
  uriForRoute('view_user', row as Row & { more: true })
  uriForRoute('view_user', row.id as Row['id'])
  uriForRoute('view_user' as 'view_user' | 'doc', row)
  routes.linkTo({ name: 'view_user', params: row })
  routes.isCurrent('/', 'view_user', row)
  many.map((each) => routes.formFor('doc', each))
  // @ts-expect-error the row has no such key
  uriForRoute('page', row)
  // @ts-expect-error its id is no text
  uriForRoute('by_slug', row, {})
}

export function values<Text extends string, Id extends number>(text: Text, id: Id): void {
  uriForRoute('doc', text)
  uriForRoute('doc', { title: text })
  uriForRoute('view_user', { id }, { tab: text })
  uriForRoute('file', [text, 'txt'])
  uriForRoute('upload', { id, splat: [text, [text]] })
  uriForRoute('search', { q: text })
  uriForRoute('search', {}, { q: text, page: id, tag: [text] })
  // @ts-expect-error text for a number
  uriForRoute('view_user', text)
  // @ts-expect-error text for a number
  uriForRoute('search', {}, { q: text, page: text })
  // @ts-expect-error the required query key is missing
  uriForRoute('search', {}, { page: id })
  // @ts-expect-error the required query key is missing
  uriForRoute('search', { page: id })
}

export function queries<Open extends Filters, Search extends { q: string }, Dated extends { id: number; at: Date }>(
  open: Open,
  search: Search,
  dated: Dated,
): void {
  uriForRoute('home', {}, open)
  routes.uriFor('/a', open)
  uriForRoute('search', {}, search)
  uriForRoute('search', undefined, search)
  // @ts-expect-error an object in a query
  uriForRoute('home', {}, dated)
  // @ts-expect-error neither argument has the required query key
  uriForRoute('search', dated, { page: 1 })
}

// A function over any table.
const href = <Table extends AnyRouteTable>(table: Table, link: LinkProps<Table>): string => table.linkTo(link)
const find = <Table extends AnyRouteTable>(table: Table, url: string): RouteMatch<Table> | undefined =>
  table.match(url, 'GET')
const inferred = <Table extends AnyRouteTable>(table: Table) => table.match('/')
export const nameAt = <Table extends AnyRouteTable>(table: Table): string | undefined => table.match('/')?.name
export const isAt = <Table extends AnyRouteTable>(table: Table, name: RouteName<Table>) => table.isCurrent('/', name)
export const stored = <Table extends AnyRouteTable>(table: Table) => table.toManifest()
href(routes, { name: 'view_user', params: { id: 1 } })
// @ts-expect-error the function keeps the checks
href(routes, { name: 'view_user', params: { id: 'one' } })
// @ts-expect-error no name is sure to be in any table
export const guess = <Table extends AnyRouteTable>(table: Table) => table.linkTo({ name: 'home' })
expectType<RouteMatch<typeof routes> | undefined>(inferred(routes))

const custom = defineRoutes({ types: { Day: { parse: (text: string) => new Date(text), format: String } } })
  .get('day', '/:on[Day]/:lang', { query: { n: 'Int' } })
  .with({ defaults: { lang: 'en' } })
export const all: AnyRouteTable[] = [routes, custom, defineRoutes(), fromManifest(''), defineRoutes().get('r', /r/)]
all.map((table) => table.linkTo({ name: table.match('/')?.name ?? 'home', params: { id: 1 }, query: { q: 1 } }))

type SomeRoute = Route<string, string | RegExpSpec, QueryKey | undefined>
export function widened<Routes extends SomeRoute, Types, Defaults>(table: RouteTable<Routes, Types, Defaults>) {
  find(table, table.match('/')?.name ?? '/')
  return table satisfies AnyRouteTable
}
widened(custom)

// A factory of routes.
const actions = defineRoutes().get('index', '').put('update', '/:id[Int]')
const resource = <Name extends string>(name: Name) => defineRoutes().prefix(`/${name}`, actions, { name: `${name}.` })
const tenant = <Label extends string>(label: Label) => defineRoutes().subdomain(label, (on) => on.get('home', '/'))
const made = resource('photos').merge(tenant(':org'))
expectType<RouteName<typeof made>>('' as 'photos.index' | 'photos.update' | 'home')
made.uriForRoute('photos.update', { id: 1 })
made.uriForRoute('home', { org: 'a' })
// @ts-expect-error the routes that it makes are checked
made.uriForRoute('photos.update', { id: 'one' })
made.prefix(...(['/albums', actions, { name: 'albums.' }] as const)).uriForRoute('albums.index')
