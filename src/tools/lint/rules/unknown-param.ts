// A handler reads a param that its route does not have.
import { didYouMean, show } from '../../../errors.js'
import { addressesOf, parametersOf } from '../../../spec/addresses.js'
import type { UnknownParam } from '../../load/app/unknown-params.js'
import type { Range, SourceFile } from '../../project/files.js'
import { placesOf } from '../../scan/places.js'
import type { Scan } from '../../scan/scan.js'
import type { Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { paramReadsIn } from '../../script/param-reads.js'
import { isCall, isFunction, rangeOf } from '../../script/syntax.js'
import { labelOf, type Project } from '../resolve/project.js'
import type { Verdict } from './rule.js'

export interface PlacedVerdict {
  readonly verdict: Verdict
  readonly file: SourceFile
  readonly range: Range
}

const verdictOf = (route: string, name: string, params: readonly string[]): Verdict => ({
  rule: 'unknown-param',
  message: `${route} has no parameter ${show(name)}, which its handler reads${didYouMean(name, params)}`,
})

/** For a table's routes. Unless the handler was loaded with its app, the mount may have any params. */
export function unknownParamsIn({ source, paramReads }: Scan, { names, scans, serverFiles }: Project): PlacedVerdict[] {
  return (serverFiles.has(source.path) ? paramReads : []).flatMap(({ name, range, route, holder }) => {
    const routes = names.meaningsOf(route, holder, false).map((meaning) => meaning.route)
    const params = routes
      .flatMap(addressesOf)
      .flatMap((address) => [...address.slots, ...parametersOf(address)].map((each) => each.name))
    if (!routes[0] || routes.some(({ regexp }) => regexp) || params.includes(name)) return []
    if (scans.some(({ mountParams }) => mountParams.has(name))) return []
    return { verdict: verdictOf(labelOf(routes[0]), name, params), file: source, range }
  })
}

/** For a plain Hono route. It stands at each read, or at the route's declaration if the handler cannot be found from there. */
export function unknownParam({ name, route, params, position }: UnknownParam, modules: Modules): PlacedVerdict[] {
  const script = modules.scriptAt(position.file)
  if (!script) return []
  const verdict = verdictOf(route, name, params)
  const at = placesOf(script).offsetOf(position)
  const given = script
    .nodesAround(at, at + 1)
    .findLast(isCall)
    ?.arguments.at(-1)
  const reads = (given ? originsOf(given, script.scopeOf(given), modules) : [])
    .flatMap(({ node, scope }) => {
      const found = isFunction(node) ? paramReadsIn(node, scope.script) : []
      return found.map((read) => ({ ...read, file: scope.file }))
    })
    .filter((read) => read.name === name)
  if (!reads.length) return [{ verdict, file: script, range: { start: at, end: at + 1 } }]
  return reads.map(({ node, file }) => ({ verdict, file, range: rangeOf(node) }))
}
