import { defineRoutes, fromManifest, RouteError, type RouteErrorCode } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { equal, exactly, refuses } from './expect.js'
import { routes } from './routes.js'

const untyped = fromManifest(routes.toManifest({ except: 'custom' }))
const text = (value: string) => value

// A new code would break this switch, as it would a user's.
function mistakeFor(code: RouteErrorCode): unknown {
  switch (code) {
    case 'unknown-route':
      return untyped.uriForRoute('nobody')
    case 'duplicate-name':
      return untyped.get('home', '/again')
    case 'bad-spec':
      return defineRoutes().get('a', text('/post/{id}'))
    case 'missing-param':
      return untyped.uriForRoute('user', {})
    case 'bad-param':
      return routes.uriForRoute('user', { id: Number('four') })
    case 'splat-arity':
      return untyped.uriForRoute('file', { splat: ['a', 'b', 'c'] })
    case 'bad-query':
      return untyped.uriForRoute('search', {}, { q: 'a', stray: 1 })
    case 'regexp-route':
      return untyped.uriForRoute('old')
    case 'bad-manifest':
      return fromManifest('{')
    case 'missing-handler':
      return createApp(untyped).toApp()
    case 'limit':
      return routes.uriForRoute('members.list', 'a'.repeat(70_000))
    default:
      return code satisfies never
  }
}

const codes: RouteErrorCode[] = [
  'unknown-route',
  'duplicate-name',
  'bad-spec',
  'missing-param',
  'bad-param',
  'splat-arity',
  'bad-query',
  'regexp-route',
  'bad-manifest',
  'missing-handler',
  'limit',
]
for (const code of codes) refuses(code, () => mistakeFor(code))

const made: RouteError = new RouteError('limit', 'too long')
equal([made instanceof Error, made.name, made.code, made.message], [true, 'RouteError', 'limit', 'too long'])

export class LinkError extends RouteError {
  override name = 'LinkError'
  readonly page = 'home'
}

function kindOf(error: unknown): string {
  if (error instanceof LinkError) return error.page
  return error instanceof RouteError ? exactly<RouteErrorCode>()(error.code) : 'other'
}
equal([new LinkError('limit', ''), made, new Error(), null].map(kindOf), ['home', 'limit', 'other', 'other'])
