import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Parsed, Slot } from '../spec/parse.types.js'
import type { AnyRoute, ParseSpec, RegExpSpec } from '../spec/route.types.js'
import type { QueryIssue } from '../values/query.js'
import type { IsAlwaysValid, IsOpen, QueryKey, QueryOutput } from '../values/query.types.js'
import type { Output } from '../values/value-type.types.js'

type SplatOutput<Splats extends Slot[], Types> = {
  [Index in keyof Splats]: Splats[Index]['name'] extends '**'
    ? Output<Splats[Index]['type'], Types>[]
    : Output<Splats[Index]['type'], Types> | (Splats[Index]['optional'] extends true ? undefined : never)
}

type NamedOutput<Named extends Slot, Types> = {
  [Each in Named as Each['optional'] extends true ? never : Each['name']]: Output<Each['type'], Types>
} & { [Each in Named as Each['optional'] extends true ? Each['name'] : never]?: Output<Each['type'], Types> }

// biome-ignore format: one case a line
type SlotsOutput<Slots, Types, IsRegExp> =
  Slots extends Parsed<infer Named, infer Splats>
    ? ComputeRaw<NamedOutput<Named, Types> & (
        IsRegExp extends true ? { splat: [...SplatOutput<Splats, Types>, ...(string | undefined)[]]; captures: Record<string, string | undefined> } :
        Splats extends [] ? unknown :
        { splat: SplatOutput<Splats, Types> }
      )>
    : Record<string, unknown>

export type MatchedParams<Spec, Types> = SlotsOutput<
  ParseSpec<Spec, Types>,
  Types,
  Spec extends RegExpSpec ? true : false
>

export type MatchedQuery<Query, Types> =
  IsOpen<Query> extends true ? Record<string, string | string[]> : QueryOutput<Extract<Query, QueryKey>, Types>

/** In a table that has old specs, every match has `moved`, so that it can be read before the name is known. */
export type MatchOf<
  Routes extends AnyRoute,
  Types,
  Moved = Extract<Routes, { was: string }>,
  OnlyValid = false,
> = Routes extends unknown
  ? [Moved] extends [never]
    ? RouteMatches<Routes, Types, OnlyValid>
    : ComputeRaw<RouteMatches<Routes, Types, OnlyValid> & { moved?: true }>
  : never

// biome-ignore format: one case a line
type HasNoIssues<Query, Types, OnlyValid> =
  OnlyValid extends true ? true :
  IsOpen<Query> extends true ? true :
  [Query] extends [never] ? false :
  IsAlwaysValid<Query, Types>

type RouteMatches<Routes extends AnyRoute, Types, OnlyValid> = Routes extends unknown
  ?
      | {
          name: Routes['name']
          params: MatchedParams<Routes['spec'], Types>
          query: MatchedQuery<Routes['query'], Types>
          issues?: undefined
        }
      | (HasNoIssues<Routes['query'], Types, OnlyValid> extends true
          ? never
          : {
              name: Routes['name']
              params: MatchedParams<Routes['spec'], Types>
              query: undefined
              issues: QueryIssue[]
            })
  : never
