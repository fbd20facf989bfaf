import { checkOptions } from '../errors.js'
import { stateOf } from '../table/state.js'
import type { SomeTable } from '../table/table.types.js'
import { copyOf } from './document.js'
import { baseAbove, checkMount, findMount } from './mount.js'
import { emptyDocument, writeOpenApi } from './write.js'

/** The OpenAPI 3.1 document of a table alone, which has paths and parameters. */
export type OpenAPIDocument = {
  openapi: string
  info: { title: string; version: string }
  servers?: { url: string }[]
  paths: Record<string, Record<string, { operationId: string; parameters: object[]; responses: object }>>
}

/**
 * A copy of an OpenAPI 3.0 or 3.1 document, completed from the table. Each operation that is a route gains its name as
 * `operationId`, the types of its path params and its declared query. Routes that the document lacks are added.
 * @example toOpenAPI(routes, { document: await generateSpecs(app), base: '/api' })
 */
export function toOpenAPI<Document extends { readonly openapi?: unknown }>(
  table: SomeTable,
  options: {
    /** What another generator wrote, such as hono-openapi. It is not changed. */
    readonly document: Document
    /** The path under which the document has the table, such as `/api`. */
    readonly base?: string | undefined
  },
): Document
/** The paths and parameters of a table, as the `openapi` command writes them. `base` goes before each path. */
export function toOpenAPI(
  table: SomeTable,
  options?: { readonly document?: undefined; readonly base?: string | undefined },
): OpenAPIDocument
export function toOpenAPI(
  table: SomeTable,
  options: { readonly document?: unknown; readonly base?: unknown } = {},
): object {
  checkOptions(options, 'document', 'base')
  const state = stateOf(table)
  const mount = options.base === undefined ? undefined : checkMount(options.base)
  if (options.document === undefined) {
    return writeOpenApi(state, emptyDocument('routes', baseAbove(state.base, mount ?? '')), mount).document
  }
  const document = copyOf(options.document)
  return writeOpenApi(state, document, mount ?? findMount(state, document)).document
}
