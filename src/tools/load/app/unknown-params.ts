// The params that a plain route's handler reads, and that no route of that handler has.
import { paramReadsIn } from '../../script/param-reads.js'
import type { Position } from '../position.js'
import { type Contents, type Entry, isMount } from './entries.js'
import { codeOfHandler, textOfFunction } from './handler-code.js'
import { origins } from './origins.js'
import { parameterIn, splitPattern } from './pattern.js'

export interface UnknownParam {
  readonly name: string
  /** The route's method and whole pattern, such as `GET /users/:id`. */
  readonly route: string
  readonly params: readonly string[]
  /** The method's name in the call that declares the route. */
  readonly position: Position
}

const paramsOf = ({ path }: Entry): string[] => splitPattern(path).flatMap((segment) => parameterIn(segment) ?? [])

/** Some routers take a colon inside a segment for a param too. */
const mayHave = ({ path }: Entry, name: string): boolean =>
  path.split(':').some((rest, index) => index > 0 && rest.startsWith(name) && !/^\w/.test(rest.slice(name.length)))

export function unknownParamsOf({ served, middleware }: Contents): UnknownParam[] {
  const routes = new Set(served.flatMap((item) => (isMount(item) ? [] : item)))
  // The functions that one factory makes have the same text, and so count as one.
  const byText = new Map<string, Entry[]>()
  for (const entry of [...routes, ...middleware]) {
    const text = textOfFunction(entry.handler)
    if (!byText.has(text)) byText.set(text, [])
    byText.get(text)?.push(entry)
  }

  return [...byText].flatMap(([text, entries]) => {
    const entry = entries.find((each) => routes.has(each))
    const code = entry && text.includes('param') && codeOfHandler(entry.handler)
    // After `next()`, a function sees the params of the route that responded.
    if (!code || code.node.params.length > 1) return []
    const names = new Set(paramReadsIn(code.node, code.script).map(({ name }) => name))
    const own = entry.handler.name
    // Another route's handler may call this one.
    const hasParam = (name: string): boolean =>
      [...byText].some(
        ([other, theirs]) =>
          (other === text || (!!own && other.includes(own))) && theirs.some((each) => mayHave(each, name)),
      )
    return [...names]
      .filter((name) => !mayHave(entry, name) && !hasParam(name))
      .flatMap((name) => {
        const position = origins.get(entry)?.position()
        return position ? { name, route: `${entry.method} ${entry.path}`, params: paramsOf(entry), position } : []
      })
  })
}
