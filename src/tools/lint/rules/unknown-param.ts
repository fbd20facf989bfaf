// A handler reads a param that its route does not have.
import { didYouMean, show } from '../../../errors.js'
import type { UnknownParam } from '../../load/app/unknown-params.js'
import type { Range, SourceFile } from '../../project/files.js'
import { placesOf } from '../../scan/places.js'
import type { Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { paramReadsIn } from '../../script/param-reads.js'
import { isCall, isFunction, rangeOf } from '../../script/syntax.js'
import type { Verdict } from './rule.js'

export interface PlacedVerdict {
  readonly verdict: Verdict
  readonly file: SourceFile
  readonly range: Range
}

/** It stands at each read, or at the route's declaration if the handler cannot be found from there. */
export function unknownParam({ name, route, params, position }: UnknownParam, modules: Modules): PlacedVerdict[] {
  const script = modules.scriptAt(position.file)
  if (!script) return []
  const message = `${route} has no parameter ${show(name)}, which its handler reads${didYouMean(name, params)}`
  const verdict: Verdict = { rule: 'unknown-param', message }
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
