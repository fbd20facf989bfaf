import { MAX_URL_LENGTH } from '../../limits.js'
import { splitUrl } from '../../match/url.js'
import { matchTarget } from '../../table/matcher.js'
import { routeNamed, routesOf } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { nearestMisses } from '../analysis/near-misses.js'
import { customTypesOf } from '../custom-types.js'
import { isModulePath, loadTable } from '../load.js'
import type { Command } from '../options.js'
import { describe, paint, printable, specText, toJson } from '../report.js'
import { UsageError } from '../usage-error.js'

function toHeaders(lines: readonly string[]): Headers {
  const pairs = lines.map((line) => line.split(/:(.*)/s, 2) as [string, string])
  const headers = attempt(() => new Headers(pairs))
  if (!headers) throw new UsageError("write each --header as 'Name: value'")
  return headers
}

export const match: Command = {
  operands: ['FILE', 'URL'],
  flags: ['export', 'method', 'header'],
  summary: 'print the route and values of a URL, or why the nearest routes fail',
  example: 'src/routes.ts /user/4 --method POST',
  async run([file, url], flags) {
    if (!splitUrl(url, ''))
      throw new UsageError(`the URL must be absolute or begin with /, and have at most ${MAX_URL_LENGTH} characters`)
    const method = flags.method?.toUpperCase() ?? 'GET'
    const headers = toHeaders(flags.header ?? [])
    const state = await loadTable(file, flags.export)
    const target = splitUrl(url, state.base.path)
    const found = target && matchTarget(state, target, method, headers)
    if (found) {
      const route = routeNamed(state, found.name)
      const unchecked = isModulePath(file) ? [] : customTypesOf(route)
      const values = [
        `params  ${toJson(found.params)}`,
        ...(found.issues?.map(({ message }) => `issue   ${message}`) ?? [`query   ${toJson(found.query)}`]),
      ]
      return {
        json: { match: found, nearest: [] },
        lines: [paint('green', describe(route)), ...values.map((line) => `  ${printable(line)}`)],
        notes: unchecked.map((name) => `A manifest does not hold the custom type ${name}, so any text passed for it.`),
        hasFindings: !!found.issues,
      }
    }
    const misses = target ? nearestMisses(routesOf(state), target.path, method, headers) : []
    const nearest = misses.map(({ route, reason }) => ({
      name: route.name,
      methods: route.methods,
      spec: specText(route),
      reason,
    }))
    return {
      json: { match: null, nearest },
      lines: [
        paint('red', printable(`No route takes ${method} ${url}`)),
        ...misses.flatMap(({ route, reason }) => [`  ${describe(route)}`, `    ${printable(reason)}`]),
      ],
      notes: target ? [] : [`The URL is not under the base, ${state.base.path}`],
      hasFindings: true,
    }
  },
}
