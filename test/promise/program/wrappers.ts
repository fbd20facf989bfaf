// Functions that are generic in the name or in the table.
import {
  type AnyRouteTable,
  defineRoutes,
  fromManifest,
  type LinkProps,
  type Manifest,
  type QueryKey,
  type RegExpSpec,
  type Route,
  type RouteMatch,
  type RouteName,
  type RouteParams,
  type RouteQuery,
  type RouteTable,
  stringifyManifest,
} from 'uri-for-route'
import { equal, exactly, refuses } from './expect.js'
import members, { type Routes, routes, types } from './routes.js'

export function link<Name extends RouteName<Routes>>(
  name: Name,
  params: RouteParams<Routes, Name>,
  query?: RouteQuery<Routes, Name>,
): string {
  return routes.pathForRoute(name, params, query)
}
equal(link('user', { id: 4 }), '/app/user/4')
equal(link('search', {}, { q: 'a' }), '/app/search?q=a')
exactly<'list' | 'show'>()('list' as RouteName<typeof members>)
exactly<{ id: number }>()({ id: 4 } as RouteParams<Routes, 'user'>)

export const isActive = <Name extends RouteName<Routes>>(url: string, name: Name) => routes.isCurrent(url, name)
equal(isActive('/app/', 'home'), true)

export const anchor = (props: LinkProps<Routes> & { text: string }) => `[${props.text}](${routes.linkTo(props)})`
equal(anchor({ name: 'user', params: { id: 4 }, text: 'Ada' }), '[Ada](https://example.com/app/user/4)')

export function titleOf(match: RouteMatch<typeof members>): string {
  switch (match.name) {
    case 'list':
      return 'Members'
    case 'show':
      return `Member ${match.params.id.toFixed()}`
    default:
      return match satisfies never
  }
}
equal(titleOf({ name: 'show', params: { id: 4 }, query: {} }), 'Member 4')

export const namesOf = <Table extends AnyRouteTable>(table: Table) =>
  table.list().map(({ name }) => name) as RouteName<Table>[]
const everyTable: AnyRouteTable[] = [routes, members, defineRoutes()]
equal(namesOf(members), ['list', 'show'])
equal(
  everyTable.map((table) => table.list().length),
  [17, 2, 0],
)

type SomeRoute = Route<string, string | RegExpSpec, QueryKey | undefined>

export function under<Each extends SomeRoute, Types, Defaults>(
  table: RouteTable<Each, Types, Defaults>,
  base: string,
): RouteTable<Each, Types, Defaults> {
  return table.with({ base })
}
equal(under(members, '/v2').uriForRoute('show', 4), '/v2/members/4')

export const nameAt = <Each extends Route>(table: RouteTable<Each>, url: string) => table.match(url)?.name
equal(nameAt(members, '/members'), 'list')

const manifest = routes.toManifest({ only: ['members.*', 'user', 'help'], except: 'members.list' })
const publicRoutes = fromManifest<typeof manifest>(stringifyManifest(manifest))
exactly<('user' | 'help' | 'members.show')[]>()(namesOf(publicRoutes))
equal(publicRoutes.uriForRoute('help'), 'https://example.com/app/help/en')
// @ts-expect-error: the route is in neither the JSON nor its type
refuses('unknown-route', () => publicRoutes.uriForRoute('home'))

const whole: Routes = fromManifest<Routes>(JSON.parse(JSON.stringify(routes.toManifest())), { types })
equal(whole.match('/app/custom/ff/4/2024-02-29')?.name, 'custom')

const stored: Manifest = members.toManifest()
const loose: RouteTable<Route<string, string>> = fromManifest(stored)
equal(loose.uriForRoute('show', { id: 4 }), '/members/4')
equal(JSON.parse(stringifyManifest(stored)), {
  version: 1,
  base: '',
  defaults: {},
  routes: [
    { name: 'list', methods: ['GET'], spec: '/members' },
    { name: 'show', methods: ['GET'], spec: '/members/:id[Int]' },
  ],
})
const specs: string[] = stored.routes.map(({ spec }) => spec)
equal(specs, ['/members', '/members/:id[Int]'])
