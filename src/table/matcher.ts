import { hostOf, subdomainOf } from '../match/host.js'
import type { Match } from '../match/match.js'
import { headerValue, type RequestHeaders, takesMethod } from '../match/route.js'
import { buildTree, findMatch, type Node } from '../match/tree.js'
import { splitUrl, type Target } from '../match/url.js'
import { inMatchOrder } from '../spec/addresses.js'
import { routesOf, type TableState } from './state.js'

/** Each method has its own index, built at its first match: most tables are only a step in a chain. */
function treeFor(state: TableState, given: string): Node {
  const method = given.toUpperCase()
  if (!state.trees) {
    const named = routesOf(state).flatMap((route) => route.methods)
    state.trees = new Map(['HEAD', ...named].map((each) => [each, undefined]))
  }
  // The methods that no route names share one index, so that requests cannot grow the map.
  const key = state.trees.has(method) ? method : 'ANY'
  const tree =
    state.trees.get(key) ?? buildTree(inMatchOrder(routesOf(state).filter((route) => takesMethod(route, key))))
  state.trees.set(key, tree)
  return tree
}

export const matchTarget = (
  state: TableState,
  target: Target,
  method: string,
  headers?: RequestHeaders,
): Match | undefined => findMatch(state.trees?.get(method) ?? treeFor(state, method), target, headers)

/** On the web a proxy may change the host. Under an app's own scheme, `myapp://about` is just another link. */
function isOtherDeepLink(url: string, origin: string): boolean {
  if (/^(http|ws|ftp)/.test(origin)) return false
  const scheme = origin.slice(0, origin.indexOf(':') + 1)
  return url.startsWith(scheme) && hostOf(url) !== hostOf(origin)
}

/** A URL as the table sees it. The host is that of an absolute URL, or else the header's. */
export function targetOf(state: TableState, url: string, headers?: RequestHeaders): Target | undefined {
  if (state.base.origin && isOtherDeepLink(url, state.base.origin)) return undefined
  const target = splitUrl(url, state.base.path)
  if (!target || !state.hasSubdomains) return target
  const host = hostOf(url) ?? (headers && headerValue(headers, 'host'))
  return { ...target, subdomain: typeof host === 'string' ? subdomainOf(host, state.base.origin) : '' }
}
