// A table as a module with one export a route: a link function, or a constant for the client.
import { isAtRoot } from '../../../spec/addresses.js'
import { withLeadingSlash } from '../../../spec/parse.js'
import type { CompiledRoute } from '../../../spec/route.js'
import type { TableState } from '../../../table/state.js'
import { directBody, type Kind, tableBody } from './body.js'
import { copyHelpers, withoutOptions } from './copy.js'
import { checkFunctionNames, functionName } from './names.js'
import { currentAddresses, needsTable } from './needs-table.js'
import { type Signature, signatureOf } from './signature.js'
import { commentText, literal, quote, type Use } from './source.js'

export interface FileOptions {
  readonly isTypeScript: boolean
  readonly kind?: Kind
  /** Writes the base as version 0.2.0 did, with no word of its trailing slash. */
  readonly omitsSlash?: boolean
  /** Where `{ types }` is imported from. */
  readonly typesModule?: string | undefined
}

const CLIENT = quote('uri-for-route/client')

function parameterList({ typeParameters, forms }: Signature): string {
  if (forms.length === 1) return `${typeParameters}(${forms[0]})`
  return `(...[params, query, options]: ${forms.map((form) => `[${form}]`).join(' | ')})`
}

function summaryOf(route: CompiledRoute): string {
  const specs = currentAddresses(route).map(
    ({ methods, spec, locale }) => commentText(`${methods} ${withLeadingSlash(spec)}`) + (locale ? ` (${locale})` : ''),
  )
  return specs.join(', ') + (route.subdomain ? ` on the subdomain ${commentText(route.subdomain)}` : '')
}

const bodyOf = (route: CompiledRoute, state: TableState, kind: Kind, use: Use): string[] =>
  (needsTable(route, state.defaults) ? tableBody : directBody)(route, state, kind, use)

function functionText(route: CompiledRoute, state: TableState, isTypeScript: boolean, use: Use): string {
  const name = functionName(route.name)
  const summary = summaryOf(route)
  const signature = signatureOf(route, state.defaults, use)
  const parameters = parameterList(signature)
  const body = bodyOf(route, state, 'function', use)
  const head = isTypeScript
    ? [`/** ${summary} */`, `export function ${name}${parameters}: string {`]
    : [
        '/**',
        ` * ${summary}`,
        ` * @type {${parameters} => string}`,
        ' */',
        `export function ${name}(params, query, options) {`,
      ]
  return [...head, ...body.map((line) => `  ${line}`), '}'].join('\n')
}

/** The header conditions that the client sends, which are those that are strings. */
export const sentHeaders = (route: CompiledRoute): [string, unknown][] =>
  Object.entries(route.headers ?? {}).filter(([, wanted]) => typeof wanted === 'string')

function constantText(route: CompiledRoute, state: TableState, isTypeScript: boolean, use: Use): string {
  const name = functionName(route.name)
  const summary = summaryOf(route)
  const type = `${use('RouteConstant')}<${quote(route.name)}>`
  const head = isTypeScript
    ? [`/** ${summary} */`, `export const ${name}: ${type} = {`]
    : ['/**', ` * ${summary}`, ` * @type {import(${CLIENT}).${type}}`, ' */', `export const ${name} = {`]
  const headers = sentHeaders(route)
  const members = [
    `name: ${quote(route.name)},`,
    `methods: ${literal(route.methods)},`,
    ...(headers.length ? [`headers: ${literal(Object.fromEntries(headers))},`] : []),
    `base: ${use('$base')},`,
    ...(isAtRoot(route) ? ['ownsSlash: true,'] : []),
    'link(params, query, origin) {',
    ...bodyOf(route, state, 'constant', use).map((line) => `  ${line}`),
    '},',
  ]
  return [...head, ...members.map((line) => `  ${line}`), '}'].join('\n')
}

/** `routes` are some of those in `state`, and none is a RegExp route. */
export function functionsText(routes: readonly CompiledRoute[], state: TableState, options: FileOptions): string {
  const { isTypeScript, kind = 'function', typesModule = '' } = options
  checkFunctionNames(
    routes.map(({ name }) => name),
    kind,
  )
  const used = new Set<string>()
  const use: Use = (name) => {
    used.add(name)
    return name
  }
  const textOf = kind === 'constant' ? constantText : functionText
  const exported = routes.map((route) => textOf(route, state, isTypeScript, use))
  const head = [
    '// Written by uri-for-route. Do not edit.',
    // In JavaScript the helpers have no types, which `checkJs` would report. Calls are checked all the same.
    // A constant's type is its annotation, so checking its body would only slow the user's compiler.
    ...(isTypeScript && kind === 'function' ? [] : ['// @ts-nocheck']),
    ...(isTypeScript && used.has('RouteConstant') ? [`import type { RouteConstant } from ${CLIENT}`] : []),
    ...(used.has('$fromManifest') ? ['import { fromManifest as $fromManifest } from "uri-for-route"'] : []),
    ...(used.has('$types') ? [`import { types as $types } from ${quote(typesModule)}`] : []),
  ]
  const helpers = copyHelpers(used, isTypeScript)
  const slash = routes.some(isAtRoot) ? state.base.slash : undefined
  const { origin, path } = state.base
  const written = options.omitsSlash ? { origin, path } : { origin, path, slash }
  const base = used.has('$base') ? [`const $base = ${literal(written)}`] : []
  const parts = [
    head.join('\n'),
    ...base,
    ...(exported.length ? exported : ['export {}']),
    ...(kind === 'constant' ? helpers.map(withoutOptions) : helpers),
  ]
  return `${parts.join('\n\n')}\n`
}
