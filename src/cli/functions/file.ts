// A table as a module of link functions, one a route.
import { withLeadingSlash } from '../../spec/parse.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { TableState } from '../../table/state.js'
import { directBody, tableBody } from './body.js'
import { copyHelpers } from './copy.js'
import { checkFunctionNames, functionName } from './names.js'
import { currentAddresses, needsTable } from './needs-table.js'
import { type Signature, signatureOf } from './signature.js'
import { commentText, quote, type Use } from './source.js'

export interface FileOptions {
  readonly isTypeScript: boolean
  /** Where `{ types }` is imported from. */
  readonly typesModule?: string | undefined
}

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

function functionText(route: CompiledRoute, state: TableState, isTypeScript: boolean, use: Use): string {
  const name = functionName(route.name)
  const summary = summaryOf(route)
  const signature = signatureOf(route, state.defaults, use)
  const parameters = parameterList(signature)
  const body = (needsTable(route, state.defaults) ? tableBody : directBody)(route, state, use)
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

/** `routes` are some of those in `state`, and none is a RegExp route. */
export function functionsText(routes: readonly CompiledRoute[], state: TableState, options: FileOptions): string {
  checkFunctionNames(routes.map(({ name }) => name))
  const { isTypeScript, typesModule = '' } = options
  const used = new Set<string>()
  const use: Use = (name) => {
    used.add(name)
    return name
  }
  const functions = routes.map((route) => functionText(route, state, isTypeScript, use))
  const head = [
    '// Written by uri-for-route. Do not edit.',
    // In JavaScript the helpers have no types, which `checkJs` would report. Calls are checked all the same.
    ...(isTypeScript ? [] : ['// @ts-nocheck']),
    ...(used.has('$fromManifest') ? ['import { fromManifest as $fromManifest } from "uri-for-route"'] : []),
    ...(used.has('$types') ? [`import { types as $types } from ${quote(typesModule)}`] : []),
  ]
  const parts = [head.join('\n'), ...(functions.length ? functions : ['export {}']), ...copyHelpers(used, isTypeScript)]
  return `${parts.join('\n\n')}\n`
}
