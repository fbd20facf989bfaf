import { fail, isObject, type Subject } from '../errors.js'
import { badMethods, badName } from '../sentences.js'
import type { CustomTypes } from '../values/custom.js'
import { type Fields, parseFields } from '../values/query.js'
import { parseSpec } from './parse.js'
import type { Tokens } from './tokens.js'

/** Headers that a request must have for a route to match: exact text, or a pattern. */
export type HeaderConditions = Readonly<Record<string, string | RegExp>>

/** A route as it was declared. For a RegExp route, `spec` is the prefix that it stands under. */
export interface Declaration extends Subject {
  readonly methods: readonly string[]
  readonly query?: Readonly<Record<string, string>> | undefined
  readonly headers?: HeaderConditions | undefined
}

export interface CompiledRoute extends Declaration, Tokens {
  readonly fields: Fields | undefined
}

export function compileRoute(declared: Declaration, custom: CustomTypes): CompiledRoute {
  const { name, spec, regexp, methods, query, headers } = declared
  if (typeof name !== 'string' || name[0] === '/') fail('bad-spec', badName, declared)
  const isMethod = (method: string): boolean => /^[a-z-]+$/i.test(method)
  if (typeof spec !== 'string' || !Array.isArray(methods) || !methods[0] || !methods.every(isMethod)) {
    fail('bad-spec', badMethods, declared)
  }
  for (const [header, wanted] of Object.entries(headers ?? {})) {
    if (!/^[\w.-]+$/.test(header) || !(typeof wanted === 'string' || wanted instanceof RegExp)) {
      fail('bad-spec', `the header ${header} needs a plain name, and text or a RegExp`, declared)
    }
  }
  const { segments, slots, splats, tail, optionalSlash, plain } = parseSpec(declared, custom)
  const names = query && slots.map((slot) => (slot.splat < 0 ? slot.name : 'splat'))
  // One literal with no spread gives every route the same layout, which the hot loops depend on.
  return {
    name,
    spec,
    // Sticky anchors it behind a prefix.
    regexp: regexp && new RegExp(regexp, regexp.flags.replace(/[gy]/g, '') + (spec ? 'y' : '')),
    methods: methods.map((method) => method.toUpperCase()),
    query: query && { ...query },
    headers: isObject(headers) ? { ...headers } : undefined,
    fields: query && parseFields(query, names as string[], custom, declared),
    segments,
    slots,
    splats,
    tail,
    optionalSlash,
    plain,
  }
}
