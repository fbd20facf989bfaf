// Whether the unsaved text of a file would give the table that the saved text gave.
import type { Node } from '@babel/types'
import { isObject } from '../errors.js'
import type { Recorded } from '../tools/load/snapshot.js'
import { isScript, normalized, readSourceText } from '../tools/project/files.js'
import { dialectOf, parseScript } from '../tools/script/syntax.js'
import { attempt } from '../values/custom.js'

const LAYOUT = new Set(['start', 'end', 'loc', 'extra'])

/** It does not recurse, since a table's chain may be thousands of calls deep. */
function differsOnlyInLayout(before: Node, after: Node): boolean {
  const pairs: [unknown, unknown][] = [[before, after]]
  // An array's iterator visits what is added while it is walked.
  for (const [old, now] of pairs) {
    if (!isObject(old) || !isObject(now)) {
      if (old !== now) return false
      continue
    }
    for (const key of new Set([...Object.keys(old), ...Object.keys(now)])) {
      if (!LAYOUT.has(key)) pairs.push([old[key], now[key]])
    }
  }
  return true
}

/** It does if only comments and layout have changed. */
export function keepsTable(path: string, unsaved: string, { texts }: Recorded): boolean {
  const [asRun, text] = [texts.get(path) ?? attempt(() => readSourceText(path).text), normalized(unsaved)]
  if (asRun === text) return true
  if (asRun === undefined || !isScript(path)) return false
  const [before, after] = [asRun, text].map((code) => attempt(() => parseScript(code, dialectOf(path))))
  return !!before && !!after && differsOnlyInLayout(before, after)
}
