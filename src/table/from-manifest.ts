import { fail, isObject, RouteError, show } from '../errors.js'
import { parseBase } from '../link/base.js'
import { type CompiledRoute, compileRoutes, type Declaration } from '../spec/route.js'
import type { Route } from '../spec/route.types.js'
import { type CustomTypes, joinTypes, type ParamType } from '../values/custom.js'
import { unicodeEscape } from '../values/escape.js'
import { append, emptyState, type TableState } from './state.js'
import { createTable } from './table.js'
import type { DefaultsOf, Described, Manifest, MethodsOf, RoutesOf, RouteTable, TypesOf } from './table.types.js'
import { MANIFEST_VERSION, typeOfKey } from './to-manifest.js'

const refuse = (sentence: string): never => fail('bad-manifest', sentence)

const isText = (value: unknown): value is string => typeof value === 'string'

const textAt = (value: unknown, where: string): string =>
  isText(value) ? value : refuse(`${where} must be a string, not ${show(value)}`)

const listAt = (value: unknown, where: string): unknown[] =>
  Array.isArray(value) ? value : refuse(`${where} must be a list, not ${show(value)}`)

const objectAt = (value: unknown, where: string): Record<string, unknown> =>
  isObject(value) && !Array.isArray(value) ? value : refuse(`${where} must be an object, not ${show(value)}`)

function regexpAt(value: unknown, where: string): RegExp {
  const { source, flags } = objectAt(value, where)
  return new RegExp(textAt(source, `${where}.source`), textAt(flags, `${where}.flags`))
}

function recordAt<Item>(
  value: unknown,
  where: string,
  read: (item: unknown, where: string, key: string) => Item,
): Record<string, Item> {
  return Object.fromEntries(
    Object.entries(objectAt(value, where)).map(([key, item]) => [key, read(item, `${where}.${key}`, key)]),
  )
}

function readRoute(stored: unknown, where: string): Declaration {
  const { name, methods, spec, regexp, query, lenient, headers, subdomain, translations, was } = objectAt(stored, where)
  const readCondition = (item: unknown, at: string): string | RegExp => (isText(item) ? item : regexpAt(item, at))
  return {
    name: textAt(name, `${where}.name`),
    methods: listAt(methods, `${where}.methods`).map((method) => textAt(method, `${where}.methods`)),
    spec: textAt(spec, `${where}.spec`),
    regexp: regexp === undefined ? undefined : regexpAt(regexp, `${where}.regexp`),
    query: query === undefined ? undefined : recordAt(query, `${where}.query`, textAt),
    lenient: lenient as boolean | undefined,
    headers: headers === undefined ? undefined : recordAt(headers, `${where}.headers`, readCondition),
    subdomain: subdomain === undefined ? undefined : textAt(subdomain, `${where}.subdomain`),
    translations: translations === undefined ? undefined : recordAt(translations, `${where}.translations`, textAt),
    was: was === undefined ? undefined : listAt(was, `${where}.was`).map((old) => textAt(old, `${where}.was`)),
    stored: true,
  }
}

function readDefault(routes: readonly CompiledRoute[], stored: unknown, where: string, key: string): unknown {
  if (Array.isArray(stored)) return stored.map((item) => readDefault(routes, item, where, key))
  if (!isObject(stored)) return stored
  return typeOfKey(routes, key)?.read(textAt(stored.text, `${where}.text`)) ?? refuse(`${where} does not fit its type`)
}

export function readManifest(json: unknown, customTypes: CustomTypes): TableState {
  const types = joinTypes({}, customTypes)
  try {
    const manifest = objectAt(isText(json) ? JSON.parse(json.replace(/^\uFEFF/, '')) : json, 'it')
    const { version } = manifest
    if (version !== 1 && version !== 2 && version !== 3 && version !== MANIFEST_VERSION) {
      refuse(
        Number.isInteger(version) && Number(version) > MANIFEST_VERSION
          ? `version ${version} is newer than this release reads (${MANIFEST_VERSION}); upgrade uri-for-route`
          : `version must be 1, 2, 3 or ${MANIFEST_VERSION}, not ${show(version)}`,
      )
    }
    const declarations = listAt(manifest.routes, 'routes').map((route, index) => readRoute(route, `routes[${index}]`))
    const routes = compileRoutes(declarations, types)
    return {
      ...append(emptyState(types), routes),
      base: parseBase(textAt(manifest.base, 'base')),
      defaults: recordAt(manifest.defaults, 'defaults', (item, where, key) => readDefault(routes, item, where, key)),
    }
  } catch (cause) {
    const { message } = cause as Error
    const mend = message.includes('is not a type') ? '; give a custom type to fromManifest in { types }' : ''
    throw Object.assign(new RouteError('bad-manifest', `Bad manifest: ${message}${mend}`), { cause })
  }
}

/**
 * A table from the JSON that `toManifest` gave, as text or parsed. `Source` is the type of the table or of its
 * manifest, and comes by `import type` alone.
 */
export function fromManifest<Source extends Described = Manifest<Route<string, string>, unknown, never>>(
  json: unknown,
  options?: { readonly types?: { readonly [Name in keyof TypesOf<Source>]?: ParamType<TypesOf<Source>[Name]> } },
): RouteTable<RoutesOf<Source>, TypesOf<Source>, DefaultsOf<Source>, MethodsOf<Source>>
export function fromManifest(json: unknown, options?: { readonly types?: object }): object {
  return createTable(readManifest(json, (options?.types ?? {}) as CustomTypes))
}

/** A manifest as JSON text that is safe inside a `<script>`: nothing in it can close the tag or open a comment. */
export function stringifyManifest(manifest: Manifest): string {
  return JSON.stringify(manifest).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
}
