// The parts of Hono that declare routes, for a project that has not installed it. Its middleware and helpers are stand-ins.
import { Hono } from 'hono'
import { createFactory, createMiddleware, Factory } from 'hono/factory'
import { Hono as TinyHono } from 'hono/tiny'

interface OpenApiRoute {
  readonly method: string
  readonly path: string
  readonly middleware?: unknown
}

const honoPath = (path: string): string => String(path).replace(/\/\{(.+?)\}/g, '/:$1')

const same = <Value>(value: Value): Value => value

/** As much of `@hono/zod-openapi` as decides an app's routes. */
function openApiExports(standIn: Readonly<Record<string, unknown>>): object {
  class OpenAPIHono extends Hono {
    openapi({ method, path, middleware = [] }: OpenApiRoute, handler: unknown): this {
      Reflect.apply(this.on, this, [method, honoPath(path), ...[middleware].flat(), handler])
      return this
    }
    openapiRoutes(routes: Iterable<{ route: OpenApiRoute; handler: unknown; addRoute?: boolean }>): this {
      for (const { route, handler, addRoute } of routes) if (addRoute !== false) this.openapi(route, handler)
      return this
    }
    doc(path: string): this {
      this.get(path, (c) => c.json({}))
      return this
    }
    doc31(path: string): this {
      return this.doc(path)
    }
  }
  const { prototype } = OpenAPIHono
  Object.assign(prototype, {
    openAPIRegistry: standIn.openAPIRegistry,
    getOpenAPIDocument: standIn.getOpenAPIDocument,
    getOpenAPI31Document: standIn.getOpenAPI31Document,
    basePath(this: Hono, path: string): unknown {
      return Object.setPrototypeOf(Hono.prototype.basePath.call(this, path), prototype)
    },
  })
  const createRoute = (route: OpenApiRoute): object =>
    Object.assign(route, { getRoutingPath: () => honoPath(route.path) })
  return { OpenAPIHono, createRoute, defineOpenAPIRoute: same, $: same }
}

export { Hono }

/** The exports of a package that must be real for its routes to be seen. */
export function spareExports(specifier: string, standIn: object): object {
  if (specifier === '@hono/zod-openapi') return openApiExports(standIn as Record<string, unknown>)
  if (specifier === 'hono/factory') return { createFactory, createMiddleware, Factory }
  if (specifier === 'hono/tiny') return { Hono: TinyHono }
  return /^hono(\/quick)?$/.test(specifier) ? { Hono } : {}
}
