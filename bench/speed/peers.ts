// Each library's way to declare the table, and then to build or match one link.
import { RoutePattern } from '@remix-run/route-pattern'
import { createHref } from '@remix-run/route-pattern/href'
import FindMyWay from 'find-my-way'
import { TrieRouter } from 'hono/router/trie-router'
import { compile } from 'path-to-regexp'
import { addRoute, createRouter, findRoute } from 'rou3'
import { createRoutes, int, param, renderPath } from 'typesafe-routes'
import { defineRoutes } from 'uri-for-route'
import { route as ziggy } from 'ziggy-js'
import { definitionsOf, type GithubRoute, paramsOf, rewrite } from '../github.js'
import { colonSpec, type Sample } from './samples.js'

export type Contender<Result> = (routes: readonly GithubRoute[]) => (sample: Sample) => Result

export const OURS = 'uri-for-route'

const byName = <Item>(routes: readonly GithubRoute[], make: (route: GithubRoute) => Item): Map<string, Item> =>
  new Map(routes.map((route) => [route.name, make(route)]))

export const builders: Record<string, Contender<string>> = {
  [OURS](routes) {
    const { uriForRoute } = defineRoutes().add(definitionsOf(routes))
    return ({ name, params }) => uriForRoute(name, params)
  },
  'path-to-regexp'(routes) {
    const compiled = byName(routes, ({ spec }) => compile(colonSpec(spec)))
    return ({ name, texts }) => compiled.get(name)?.(texts) as string
  },
  'hand-written templates'(routes) {
    const template = (spec: string): string =>
      `return \`${rewrite(spec, (name) => `\${encodeURIComponent(params.${name})}`)}\``
    const written = byName(routes, ({ spec }) => new Function('params', template(spec)))
    return ({ name, params }) => written.get(name)?.(params)
  },
  '@remix-run/route-pattern'(routes) {
    const patterns = byName(routes, ({ spec }) => RoutePattern.parse(colonSpec(spec)))
    return ({ name, params }) => createHref(patterns.get(name) as RoutePattern, params)
  },
  'typesafe-routes'(routes) {
    // Its own `str` does not escape.
    const str = param({ parse: decodeURIComponent, serialize: encodeURIComponent })
    const segment = (text: string): unknown =>
      paramsOf(text).map(({ name, type }) => (type === 'Int' ? int(name) : str(name)))[0] ?? text
    const tree = createRoutes(
      Object.fromEntries(
        routes.map(({ name, spec }) => [name, { path: spec.split('/').slice(1).map(segment) }]),
      ) as never,
    )
    return ({ name, params }) => renderPath(tree[name] as never, params as never)
  },
  Ziggy(routes) {
    const named = byName(routes, ({ spec, method }) => ({
      uri: rewrite(spec, (name) => `{${name}}`).slice(1) || '/',
      methods: [method],
    }))
    const config = { url: 'http://localhost', port: null, defaults: {}, routes: Object.fromEntries(named) }
    return ({ name, params }) => ziggy(name, params, false, config as never)
  },
}

export interface Matched {
  readonly name: string
  readonly params: object | undefined
}

const decoded = (text: string): string => (text.includes('%') ? decodeURIComponent(text) : text)

/** For the routers that leave decoding to their caller. */
export function decodeAll(params: Record<string, string> | undefined): Record<string, string> | undefined {
  for (const key in params) params[key] = decoded(params[key] as string)
  return params
}

export const matchers: Record<string, Contender<Matched | undefined>> = {
  [OURS](routes) {
    const { match } = defineRoutes().add(definitionsOf(routes))
    return ({ url, method }) => match(url, method)
  },
  'find-my-way'(routes) {
    const router = FindMyWay()
    for (const { name, method, spec } of routes) router.on(method as 'GET', colonSpec(spec), () => {}, name)
    return ({ url, method }) => {
      const found = router.find(method as 'GET', url)
      return found ? { name: found.store, params: found.params } : undefined
    }
  },
  rou3(routes) {
    const router = createRouter<string>()
    for (const { name, method, spec } of routes) addRoute(router, method, colonSpec(spec), name)
    return ({ url, method }) => {
      const found = findRoute(router, method, url)
      return found && { name: found.data, params: decodeAll(found.params) }
    }
  },
  "Hono's TrieRouter"(routes) {
    const router = new TrieRouter<string>()
    for (const { name, method, spec } of routes) router.add(method, colonSpec(spec), name)
    return ({ url, method }) => {
      const [name, params] = router.match(method, url)[0][0] ?? []
      return name ? { name, params: decodeAll(params as Record<string, string>) } : undefined
    }
  },
}
