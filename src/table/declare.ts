// The arguments of the builder's calls, as routes.
import { fail } from '../errors.js'
import { badMethods } from '../sentences.js'
import { withLeadingSlash } from '../spec/parse.js'
import { type CompiledRoute, compileRoute, type Declaration } from '../spec/route.js'
import type { CustomTypes } from '../values/custom.js'

export type Options = Partial<Pick<Declaration, 'methods' | 'query' | 'headers'>>
export type Definition = string | (Options & { readonly route: string })

export const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'del', 'options', 'any'] as const

const METHODS_AND_SPEC = /^((?:,(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|ANY))+) (?! )(.*)$/s

export function fromVerb(verb: string, name: string, spec: string | RegExp, options?: Options): Declaration {
  const methods = (verb === 'any' && options?.methods) || [verb === 'del' ? 'delete' : verb]
  return { ...options, name, methods, ...(spec instanceof RegExp ? { spec: '', regexp: spec } : { spec }) }
}

export function fromDefinition(name: string, definition: Definition): Declaration {
  const { route, ...options } = typeof definition === 'string' ? { route: definition } : { ...definition }
  const [, methods = '', spec = ''] =
    METHODS_AND_SPEC.exec(`,${route}`) ?? fail('bad-spec', badMethods, { name, spec: route })
  return { ...options, name, spec, methods: methods.slice(1).split(',') }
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
