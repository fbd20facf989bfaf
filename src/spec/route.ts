import { fail, isObject } from '../errors.js'
import { badLenient, badMethods, badName } from '../sentences.js'
import type { CustomTypes } from '../values/custom.js'
import { type Fields, parseFields } from '../values/fields.js'
import { withAddresses } from './addresses.js'
import { type Parsed, parseSpec, type SpecSource } from './parse.js'
import { isNamed, type Tokens } from './tokens.js'

/** Headers that a request must have for a route to match: exact text, or a pattern. */
export type HeaderConditions = Readonly<Record<string, string | RegExp>>

/** A route as it was declared. For a RegExp route, `spec` is the prefix that it stands under. */
export interface Declaration extends SpecSource {
  readonly methods: readonly string[]
  readonly query?: Readonly<Record<string, string>> | undefined
  /** A match takes an invalid query value as absent. */
  readonly lenient?: boolean | undefined
  readonly headers?: HeaderConditions | undefined
  /** The labels before the base's domain. */
  readonly subdomain?: string | undefined
  /** A spec for each locale. `spec` is the first of them. */
  readonly translations?: Readonly<Record<string, string>> | undefined
  /** The specs that the route once had. */
  readonly was?: readonly string[] | undefined
  /** The route that `prefix` or `subdomain` made this one from. */
  readonly inner?: CompiledRoute | undefined
}

/** One address of a name. A table holds the first, which leads to the others; most names have no other. */
export interface CompiledRoute extends Declaration, Tokens {
  readonly fields: Fields | undefined
  /** The subdomain, as a path with a segment for each label. */
  readonly host: CompiledRoute | undefined
  /** The translation that this address is. For an old spec, the one that it leads to if it has no `:locale`. */
  readonly locale: string | undefined
  /** It is an old spec, which matches but is never linked to. */
  readonly moved: boolean
  /** Every address of the name in the order that they are tried, if it has a subdomain, translations or old specs. */
  readonly addresses: readonly CompiledRoute[] | undefined
  // Prepared at first use, by match/path.ts and link/writer.ts. Kept here, every copy of this package finds them.
  matcher: unknown
  writer: unknown
  rawWriter: unknown
}

const isMethod = (method: string): boolean => /^[a-z-]+$/i.test(method)

function checkHeaders(declared: Declaration): void {
  for (const [header, wanted] of Object.entries(declared.headers ?? {})) {
    if (!/^[\w.-]+$/.test(header) || !(typeof wanted === 'string' || wanted instanceof RegExp)) {
      fail('bad-spec', `the header ${header} needs a plain name, and a string or a RegExp`, declared)
    }
  }
}

export function compileRoute(declared: Declaration, custom: CustomTypes, parsed?: Parsed): CompiledRoute {
  const { name, spec, regexp, methods, query, lenient, headers, subdomain, translations, was, stored, inner } = declared
  if (typeof name !== 'string' || name[0] === '/') fail('bad-spec', badName, declared)
  if (typeof spec !== 'string' || !Array.isArray(methods) || !methods[0] || !methods.every(isMethod)) {
    fail('bad-spec', badMethods, declared)
  }
  if (headers) checkHeaders(declared)
  const { segments, slots, splats, optionalSlash, plain } = parseSpec(declared, custom, parsed)
  const names = query && slots.map((slot) => (isNamed(slot) ? slot.name : 'splat'))
  // One literal with no spread gives every route the same layout, which the hot loops depend on. What they read is first.
  const route: CompiledRoute = {
    writer: undefined,
    host: undefined,
    matcher: undefined,
    // Sticky anchors it behind a prefix.
    regexp: regexp && new RegExp(regexp, regexp.flags.replace(/[gy]/g, '') + (spec ? 'y' : '')),
    addresses: undefined,
    fields: query && parseFields(query, names as string[], custom, declared),
    name,
    slots,
    plain,
    headers: isObject(headers) ? { ...headers } : undefined,
    spec,
    methods: methods.map((method) => method.toUpperCase()),
    query: query && { ...query },
    lenient: lenient || undefined,
    segments,
    splats,
    optionalSlash,
    subdomain,
    translations,
    was,
    stored,
    inner,
    locale: undefined,
    moved: false,
    rawWriter: undefined,
  }
  if (lenient && (lenient !== true || !route.fields?.size)) fail('bad-spec', badLenient, declared)
  return subdomain !== undefined || translations || was !== undefined ? withAddresses(route, custom) : route
}

export function compileRoutes(declarations: readonly Declaration[], custom: CustomTypes): CompiledRoute[] {
  const parsed: Parsed = new Map()
  return declarations.map((declared) => compileRoute(declared, custom, parsed))
}
