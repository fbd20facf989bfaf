import type { ParamsOf, QueryOf } from '../link/link.types.js'
import type { LinkObject } from '../link/link-object.types.js'
import type { Picked } from '../link/names.types.js'
import type { Targets } from '../link/target.types.js'
import type { MatchOf } from '../match/match.types.js'
import type { AnyRoute, Route } from '../spec/route.types.js'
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

/** A route whose name is the error, for each pattern that fits none. */
type Unmatched<Routes extends AnyRoute, Pattern> = Pattern extends `${string}*`
  ? [Extract<Routes, { name: Picked<Pattern> }>] extends [never]
    ? Route<`no route name fits ${Pattern}`, '/'>
    : never
  : never

// The choice is made here and not in the public types, which would lose their names in generic code.
// biome-ignore format: one case a line
type PickedRoutes<Routes extends AnyRoute, Pattern> =
  [Pattern] extends ['*'] ? Routes :
  string extends Routes['name'] ? Routes :
  Extract<Routes, { name: Picked<Pattern> }> | Unmatched<Routes, Pattern>

/**
 * What `match` gives for a URL that has a route: a union told apart by `name`.
 * With a name, or a prefix and `*`, it is the match of those routes alone, with a valid query.
 * @example const title = (match: RouteMatch<typeof routes>) => (match.name === 'user' ? match.params.id : match.name)
 */
export type RouteMatch<Table extends Described, Name extends RouteName<Table> | `${string}*` = never> = MatchOf<
  PickedRoutes<RoutesOf<Table>, Name>,
  TypesOf<Table>,
  Extract<RoutesOf<Table>, { was: string }>,
  [Name] extends [never] ? false : true
>

/**
 * The props of a `<Link>`, which `linkTo` takes: `name`, `params`, `query` and `hash`, told apart by `name`.
 * A name, or a prefix and `*`, keeps it to those routes.
 * @example const Link = (props: LinkProps<typeof routes>) => <a href={routes.linkTo(props)} />
 */
export type LinkProps<Table extends Described, Name extends RouteName<Table> | `${string}*` = '*'> = LinkObject<
  PickedRoutes<RoutesOf<Table>, Name>,
  TypesOf<Table>,
  DefaultsOf<Table>
>
