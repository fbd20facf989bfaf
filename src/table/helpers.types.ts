import type { ParamsOf, QueryOf } from '../link/link.types.js'
import type { LinkObject } from '../link/link-object.types.js'
import type { Targets } from '../link/target.types.js'
import type { MatchOf } from '../match/match.types.js'
import type { DefaultsOf, Described, RoutesOf, TypesOf } from './table.types.js'

/**
 * The names of a table's routes.
 * @example const menu: RouteName<typeof routes>[] = ['home', 'about']
 */
export type RouteName<Table extends Described> = RoutesOf<Table>['name']

/**
 * The `params` of a link to a route. For a union of names, the params of all.
 * @example const params: RouteParams<typeof routes, 'user'> = { id: 4 }
 */
export type RouteParams<Table extends Described, Name extends RouteName<Table>> = ParamsOf<
  Targets<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>,
  Name
>

/**
 * The `query` of a link to a route.
 * @example const query: RouteQuery<typeof routes, 'search'> = { q: 'dune' }
 */
export type RouteQuery<Table extends Described, Name extends RouteName<Table>> = QueryOf<
  Targets<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>,
  Name
>

/**
 * What `match` gives for a URL that has a route: a union told apart by `name`.
 * @example const title = (match: RouteMatch<typeof routes>) => (match.name === 'user' ? match.params.id : match.name)
 */
export type RouteMatch<Table extends Described> = MatchOf<RoutesOf<Table>, TypesOf<Table>>

/**
 * The props of a `<Link>`, which `linkTo` takes: `name`, `params`, `query` and `hash`, told apart by `name`.
 * @example const Link = (props: LinkProps<typeof routes>) => <a href={routes.linkTo(props)} />
 */
export type LinkProps<Table extends Described> = LinkObject<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>
