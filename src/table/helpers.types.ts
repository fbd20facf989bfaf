import type { ParamsOf, QueryOf } from '../link/link.types.js'
import type { LinkObject } from '../link/link-object.types.js'
import type { Picked } from '../link/names.types.js'
import type { Targets } from '../link/target.types.js'
import type { MatchOf } from '../match/match.types.js'
import type { Problem } from '../problem.types.js'
import type { AnyRoute } from '../spec/route.types.js'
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

type PickedRoutes<Routes extends AnyRoute, Pattern> = string extends Routes['name']
  ? Routes
  : Extract<Routes, { name: Picked<Pattern> }>

/** `Good`, unless a pattern picks no route. */
// biome-ignore format: one case a line
type IfKnown<Pattern, Routes extends AnyRoute, Good, Unknown = Unmatched<Pattern, Routes>> =
  [Unknown] extends [never] ? Good : Problem<`no route name fits ${Unknown & string}`>

type Unmatched<Pattern, Routes extends AnyRoute> = Pattern extends `${string}*`
  ? [PickedRoutes<Routes, Pattern>] extends [never]
    ? Pattern
    : never
  : never

type ValidMatch<Routes extends AnyRoute, Types, Pattern> = Extract<
  MatchOf<PickedRoutes<Routes, Pattern>, Types, Extract<Routes, { was: string }>>,
  { issues?: undefined }
>

/**
 * What `match` gives for a URL that has a route: a union told apart by `name`.
 * With a name, or a prefix and `*`, it is the match of those routes alone, with a valid query.
 * @example const title = (match: RouteMatch<typeof routes>) => (match.name === 'user' ? match.params.id : match.name)
 */
export type RouteMatch<Table extends Described, Name extends RouteName<Table> | `${string}*` = never> = [Name] extends [
  never,
]
  ? MatchOf<RoutesOf<Table>, TypesOf<Table>>
  : IfKnown<Name, RoutesOf<Table>, ValidMatch<RoutesOf<Table>, TypesOf<Table>, Name>>

/**
 * The props of a `<Link>`, which `linkTo` takes: `name`, `params`, `query` and `hash`, told apart by `name`.
 * A name, or a prefix and `*`, keeps it to those routes.
 * @example const Link = (props: LinkProps<typeof routes>) => <a href={routes.linkTo(props)} />
 */
export type LinkProps<Table extends Described, Name extends RouteName<Table> | `${string}*` = '*'> = [Name] extends [
  '*',
]
  ? LinkObject<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>
  : IfKnown<Name, RoutesOf<Table>, LinkObject<PickedRoutes<RoutesOf<Table>, Name>, TypesOf<Table>, DefaultsOf<Table>>>
