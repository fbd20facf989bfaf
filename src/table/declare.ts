// The arguments of the builder's calls, as routes.
import { checkOptions, fail, isObject } from '../errors.js'
import { badMethods, mixedMethods, noLocales } from '../sentences.js'
import type { Declaration } from '../spec/route.js'

export type Options = Partial<Pick<Declaration, 'methods' | 'query' | 'lenient' | 'headers' | 'was'>>
export type Translations = Readonly<Record<string, string>>
export type Definition = string | (Options & { readonly route: string | Translations })

export const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'del', 'options', 'any'] as const

const OPTIONS = ['query', 'lenient', 'headers', 'was']

/** Whether a line of `add` can name the method. The list is closed, so that a typo is an error. */
export const isLineMethod = (method: string): boolean => /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|ANY)$/.test(method)

export function fromVerb(
  verb: string,
  name: string,
  spec: string | RegExp | Translations,
  options?: Options,
): Declaration {
  checkOptions(options, ...OPTIONS, ...(verb === 'any' ? ['methods'] : []))
  const declared = { ...options, name, methods: options?.methods || [verb === 'del' ? 'delete' : verb] }
  if (spec instanceof RegExp) return { ...declared, spec: '', regexp: spec }
  if (!isObject(spec) || Array.isArray(spec)) return { ...declared, spec: spec as string }
  return { ...declared, spec: Object.values(spec)[0] ?? '', translations: { ...spec } }
}

function fromLine(name: string, line: string): Declaration {
  const space = typeof line === 'string' ? line.indexOf(' ') : -1
  if (space < 0 || line[space + 1] === ' ') fail('bad-spec', badMethods, { name, spec: line })
  const list = line.slice(0, space)
  const methods = list.includes(',') ? list.split(',') : [list]
  if (!methods.every(isLineMethod)) fail('bad-spec', badMethods, { name, spec: line })
  return { name, spec: line.slice(space + 1), methods }
}

function fromLines(name: string, lines: Translations): Declaration {
  const parsed = Object.entries(lines).map(([locale, line]) => ({ locale, ...fromLine(name, line) }))
  const { spec, methods } = parsed[0] ?? fail('bad-spec', noLocales, { name, spec: '' })
  if (parsed.some((each) => `${each.methods}` !== `${methods}`)) fail('bad-spec', mixedMethods, { name, spec })
  return { name, spec, methods, translations: Object.fromEntries(parsed.map((each) => [each.locale, each.spec])) }
}

export function fromDefinition(name: string, definition: Definition): Declaration {
  if (typeof definition === 'string') return fromLine(name, definition)
  const { route, ...options } = { ...definition }
  checkOptions(options, ...OPTIONS)
  return { ...options, ...(isObject(route) ? fromLines(name, route) : fromLine(name, route)) }
}
