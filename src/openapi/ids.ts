import { isObject } from '../errors.js'
import type { CompiledRoute } from '../spec/route.js'
import type { Described, Json } from './document.js'
import { nameMaker } from './name-maker.js'
import type { Planned } from './plan.js'

/** How often each `operationId` occurs, in webhooks, callbacks and links too. */
function countIds(document: Json): Map<string, number> {
  const counts = new Map<string, number>()
  // A set visits what is added while it is walked.
  const values = new Set<Json>([document])
  for (const value of values) {
    const id = value.operationId
    if (typeof id === 'string') counts.set(id, (counts.get(id) ?? 0) + 1)
    for (const item of Object.values(value)) if (isObject(item)) values.add(item)
  }
  return counts
}

/** hono-openapi gives an operation with no id one such as `getItemsById`, and a number if that is taken. */
function hasGeneratedId({ path, method, operation: { operationId } }: Described): boolean {
  const words = path === '/' ? ['index'] : (path.replaceAll('/{', '/by/').match(/[a-z\d]+/gi) ?? [])
  const generated = method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  return new RegExp(`^${generated}\\d*$`).test(`${operationId}`)
}

/** Hands out the id of each operation. A name goes to its route's first operation, and an author's own id stays. */
export function idMaker(
  routes: readonly CompiledRoute[],
  document: Json,
  pairs: ReadonlyMap<Planned, Described>,
): (planned: Planned) => unknown {
  const counts = countIds(document)
  // A generated id that a link refers to has been relied on.
  const isChosen = (described: Described): boolean => {
    const id = described.operation.operationId as string | undefined
    return id !== undefined && (!hasGeneratedId(described) || counts.get(id) !== 1)
  }
  const taken = new Set(counts.keys())
  for (const described of pairs.values())
    if (!isChosen(described)) taken.delete(described.operation.operationId as string)
  const uniqueId = nameMaker([...routes.map(({ name }) => name), ...taken])

  return (planned) => {
    const described = pairs.get(planned)
    if (described && isChosen(described)) return described.operation.operationId
    const { name, moved, locale } = planned.address
    if (taken.has(name) || moved) return uniqueId(`${name}_${moved ? 'was' : (locale ?? planned.method)}`)
    taken.add(name)
    return name
  }
}
