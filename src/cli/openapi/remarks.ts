/** Something that did not carry over between a table and an OpenAPI document. */
export interface Remark {
  readonly name: string
  readonly reason: string
}

export const remarkLines = (remarks: Readonly<Record<string, readonly Remark[]>>): string[] =>
  Object.entries(remarks).flatMap(([kind, list]) => list.map(({ name, reason }) => `${kind} ${name}: ${reason}`))

export const OPENAPI_METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

/** Gives a function that hands out each name once, and after that with `_2`, `_3` and so on. */
export function nameMaker(reserved: Iterable<string>): (wanted: string) => string {
  const taken = new Set(reserved)
  const lastNumbers = new Map<string, number>()
  return (wanted) => {
    let name = wanted
    let number = lastNumbers.get(wanted) ?? 1
    while (taken.has(name)) name = `${wanted}_${++number}`
    lastNumbers.set(wanted, number)
    taken.add(name)
    return name
  }
}
