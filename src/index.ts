export { RouteError, type RouteErrorCode } from './errors.js'
export type { LinkOptions } from './link/link.js'
export type { LinkFunction } from './link/link.types.js'
export type { NoParams } from './link/params.types.js'
export type { RequestHeaders } from './match/route.js'
export type { MovedRoute, RegExpSpec, Route } from './spec/route.types.js'
export type { PathWithFunction } from './table/changes.types.js'
export { fromManifest, stringifyManifest } from './table/from-manifest.js'
export type { LinkProps, RouteMatch, RouteName, RouteParams, RouteQuery } from './table/helpers.types.js'
export { defineRoutes } from './table/table.js'
export type {
  AnyRouteTable,
  CurrentFunction,
  FormAttributes,
  Manifest,
  PlainLinkFunction,
  RouteTable,
} from './table/table.types.js'
export type { ParamType } from './values/custom.js'
export type { QueryIssue } from './values/query.js'
export type { LenientQueryKey, QueryKey, QueryValue } from './values/query.types.js'
