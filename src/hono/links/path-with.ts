// The link to the page of a request, with some of its values changed.
import { fail, isObject, show } from '../../errors.js'
import { plainLink, routeLink } from '../../link/link.js'
import { parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, routesOf } from '../../table/state.js'
import { typeOfKey } from '../../table/to-manifest.js'
import { readQuery, type Values } from '../../values/query.js'
import type { Place } from '../request/place.js'
import { onHost, type Written } from './write.js'

/** The request's query as a link takes it. Key by key, so that a bad value costs only itself. */
function goodQuery({ fields }: CompiledRoute, search: string): Values {
  if (!fields) return readQuery(search, undefined).query ?? {}
  return Object.fromEntries(
    [...fields].flatMap((field) => Object.entries(readQuery(search, new Map([field])).query ?? {})),
  )
}

export function writeChanged(place: Place, changes: Values): Written {
  const { served, url, current } = place
  if (!isObject(changes) || Symbol.iterator in changes)
    fail('bad-param', `pathWith takes a plain object, not ${show(changes)}`)
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  const match = current()
  const route = match && routeNamed(served, match.name)
  const search = url?.search ?? ''
  // A page with no link of its own, such as a 404, keeps its path.
  if (!match || !route || route.regexp) {
    const query = { ...readQuery(search, undefined).query, ...Object.fromEntries(given) }
    return { place, link: plainLink('', url?.sentPath ?? '/', query) }
  }
  const isParam = (key: string): boolean =>
    parametersOf(route).some(({ name, splat }) => key === (splat < 0 ? name : 'splat'))
  // A layout switches the locale of every page. Where the page has none, a key that other routes have is no typo.
  const isForOthers = (key: string): boolean =>
    !!route.fields && !route.fields.has(key) && !!typeOfKey(routesOf(served), key)
  const params = { ...match.params, ...Object.fromEntries(given.filter(([key]) => isParam(key))) }
  const query = {
    ...goodQuery(route, search),
    ...Object.fromEntries(given.filter(([key]) => !isParam(key) && !isForOthers(key))),
  }
  // No defaults: what the request left out stays out.
  return onHost(place, route, routeLink(route, '', undefined, params, query), params)
}
