// The arguments of the builder's calls, as routes.
import { checkOptions, fail } from '../errors.js'
import { badMethods } from '../sentences.js'
import { withLeadingSlash } from '../spec/parse.js'
import { type CompiledRoute, compileRoute, type Declaration } from '../spec/route.js'
import type { CustomTypes } from '../values/custom.js'

export type Options = Partial<Pick<Declaration, 'methods' | 'query' | 'headers'>>
export type Definition = string | (Options & { readonly route: string })

export const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'del', 'options', 'any'] as const

/** Whether a line of `add` can name the method. The list is closed, so that a typo is an error. */
export const isLineMethod = (method: string): boolean => /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|ANY)$/.test(method)

export function fromVerb(verb: string, name: string, spec: string | RegExp, options?: Options): Declaration {
  checkOptions(options, 'query', 'headers', ...(verb === 'any' ? ['methods'] : []))
  const methods = (verb === 'any' && options?.methods) || [verb === 'del' ? 'delete' : verb]
  return { ...options, name, methods, ...(spec instanceof RegExp ? { spec: '', regexp: spec } : { spec }) }
}

export function fromDefinition(name: string, definition: Definition): Declaration {
  const { route, ...options } = typeof definition === 'string' ? { route: definition } : { ...definition }
  checkOptions(options, 'query', 'headers')
  const [, list = '', spec = ''] = /^(\S+) (?! )(.*)$/s.exec(route) ?? []
  const methods = list.split(',')
  if (!methods.every(isLineMethod)) fail('bad-spec', badMethods, { name, spec: route })
  return { ...options, name, spec, methods }
}

export function underPrefix(
  routes: readonly CompiledRoute[],
  path: string,
  name: string,
  types: CustomTypes,
): CompiledRoute[] {
  // The prefix is checked on its own, so that it fails even with no route under it.
  compileRoute({ name, spec: path, methods: ['ANY'] }, types)
  const prefix = withLeadingSlash(path).replace(/\/$/, '')
  return routes.map((route) =>
    compileRoute(
      { ...route, name: name + route.name, spec: prefix + (route.spec && withLeadingSlash(route.spec)) },
      types,
    ),
  )
}
