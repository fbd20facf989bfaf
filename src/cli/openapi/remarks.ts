/** Something that did not carry over between a table and an OpenAPI document. */
export interface Remark {
  readonly name: string
  readonly reason: string
}

export const remarkLines = (remarks: Readonly<Record<string, readonly Remark[]>>): string[] =>
  Object.entries(remarks).flatMap(([kind, list]) => list.map(({ name, reason }) => `${kind} ${name}: ${reason}`))

export const OPENAPI_METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

export function uniqueName(wanted: string, taken: Set<string>): string {
  let name = wanted
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`
  taken.add(name)
  return name
}
