export type RouteErrorCode =
  | 'unknown-route'
  | 'duplicate-name'
  | 'bad-spec'
  | 'missing-param'
  | 'bad-param'
  | 'splat-arity'
  | 'bad-query'
  | 'regexp-route'
  | 'bad-manifest'
  | 'missing-handler'
  | 'limit'

// A registered symbol, since an app can hold two copies of this package: one imported and one required, say.
const BRAND = Symbol.for('uri-for-route.RouteError')

/** The one error that this package throws. Branch on `code`; the message is for people. */
export class RouteError extends Error {
  override name = 'RouteError'
  declare readonly code: RouteErrorCode

  constructor(code: RouteErrorCode, message: string) {
    super(message)
    this.code = code
  }

  static {
    Object.defineProperty(RouteError.prototype, BRAND, { value: true })
    Object.defineProperty(RouteError, Symbol.hasInstance, {
      value(this: { prototype: object }, value: unknown): boolean {
        if (!isObject(value)) return false
        // A subclass inherits this method, and must not claim every RouteError.
        return this === RouteError ? BRAND in value : Object.prototype.isPrototypeOf.call(this.prototype, value)
      },
    })
  }
}

/** The route that an error is about. */
export interface Subject {
  readonly name: string
  readonly spec: string
  readonly regexp?: RegExp | undefined
}

export function fail(code: RouteErrorCode, sentence: string, route?: Subject): never {
  if (!route) throw new RouteError(code, sentence)
  const spec = String(route.spec).slice(0, 300)
  throw new RouteError(code, `Route ${show(route.name)} (${spec}${route.regexp ?? ''}): ${sentence}`)
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** A value as it stands in a message: short, and on one line. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 200))
  if (Array.isArray(value)) return 'a list'
  if (value instanceof Date) return 'a Date object'
  return isObject(value) ? 'an object' : String(value)
}

/** Offers the name that shares most of its start and end with `typo`, where one slip leaves both intact. */
export function didYouMean(typo: string, names: Iterable<string>): string {
  let hint = ''
  let best = 0
  for (const name of names) {
    let start = 0
    let end = 0
    while (name[start] && name[start] === typo[start]) start++
    while (start + end < name.length && name.at(-1 - end) === typo.at(-1 - end)) end++
    const likeness = (start + end) / (name.length + typo.length)
    if (likeness > best && likeness > 0.2) {
      best = likeness
      hint = `; did you mean \`${name}\`?`
    }
  }
  return hint
}

/** Refuses a misspelt option where no compiler has. Ignored, one could leak a route, or make a link last for ever. */
export function checkOptions(options: unknown, ...known: string[]): void {
  const stray = isObject(options) ? Object.keys(options).find((key) => !known.includes(key)) : options
  if (stray != null) fail('bad-spec', `${show(stray)} is not an option; give ${known.join(', ')}`)
}
