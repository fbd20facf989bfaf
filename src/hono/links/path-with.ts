// The link to the page of a request, with some of its values changed.
import { plainLink, routeLink } from '../../link/link.js'
import { entriesOf, withChanges } from '../../table/changes.js'
import { routeNamed } from '../../table/state.js'
import { readQuery, type Values } from '../../values/query.js'
import type { Place } from '../request/place.js'
import { onHost, type Written } from './write.js'

export function writeChanged(place: Place, changes: Values): Written {
  const { served, url, current } = place
  const match = current()
  const route = match && routeNamed(served, match.name)
  const search = url?.search ?? ''
  // A page with no link of its own, such as a 404, keeps its path.
  if (!match || !route || route.regexp) {
    const query = { ...readQuery(search, undefined).query, ...Object.fromEntries(entriesOf(changes)) }
    return { place, link: plainLink('', url?.sentPath ?? '/', query) }
  }
  const page = { params: match.params, ...readQuery(search, route.fields, route.lenient) }
  const { params, query } = withChanges(served, route, page, changes)
  // No defaults: what the request left out stays out.
  return onHost(place, route, routeLink(route, '', undefined, params, query), params)
}
