import type { LinkOptions, QueryIssue, QueryValue, RequestHeaders } from 'uri-for-route'
import { equal, exactly } from './expect.js'
import { routes } from './routes.js'

const { uriForRoute, pathForRoute, linkTo, uriFor, match, isCurrent, list } = routes
const uuid = '123e4567-e89b-12d3-a456-426614174000'
const values = { s: 'a b/é', n: 1.5, big: 2n ** 64n, on: true, uuid, day: '2024-02-29' }
const custom = { hex: 255, even: 4, day: new Date('2024-02-29') }
const row = { id: 4, org: 'acme', email: 'ada@example.com' }
const options: LinkOptions = { hash: 'top', escape: true }
const query: Record<string, QueryValue> = { a: [1, 'x y'], b: false, c: null, d: undefined, e: 0n }

equal(exactly<string>()(uriForRoute('home')), 'https://example.com/app/')
equal(exactly<string>()(pathForRoute('user', { id: 4 })), '/app/user/4')
equal(pathForRoute('user', 4, query, options), '/app/user/4?a=1&a=x%20y&b=false&e=0#top')
equal(pathForRoute('members.show', row), '/app/org/acme/members/4')
equal(pathForRoute('members.list', 'a%20b', {}, { escape: false }), '/app/org/a%20b/members')
equal(pathForRoute('search', { q: 'a', page: 2 }), '/app/search?q=a&page=2')
equal(pathForRoute('search', {}, { q: 'a b', tag: ['x', 'y'] }), '/app/search?q=a%20b&tag=x&tag=y')
equal(pathForRoute('archive'), '/app/archive')
equal(pathForRoute('archive', { year: 2024, month: null }), '/app/archive/2024')
equal(pathForRoute('post', { 'post-id': 'new', slug: 'a-b' }), '/app/post/new-a-b')
equal(pathForRoute('values', values), `/app/values/a%20b%2F%C3%A9/1.5/18446744073709551616/true/${uuid}/2024-02-29`)
equal(pathForRoute('custom', custom), '/app/custom/ff/4/2024-02-29')
equal(pathForRoute('file', ['notes', 'txt']), '/app/file/notes.txt')
equal(pathForRoute('page', { splat: [['guide', 'start']] }), '/app/docs/guide/start.html')
equal(pathForRoute('numbers', [[1, 2]]), '/app/numbers/1/2')
equal(pathForRoute('cancel', 'a/b'), '/app/jobs/a%2Fb:cancel')
equal([pathForRoute('help'), pathForRoute('help', 'fr')], ['/app/help/en', '/app/help/fr'])
equal(
  linkTo({ name: 'user', params: { id: 4 }, query: { a: 1 }, hash: 'top' }),
  'https://example.com/app/user/4?a=1#top',
)
equal(uriFor('/logo 2.svg', { v: 1 }, options), 'https://example.com/app/logo%202.svg?v=1#top')

equal(match('/app/user/4?tab=a&x=1&x=2'), { name: 'user', params: { id: 4 }, query: { tab: 'a', x: ['1', '2'] } })
equal(match(new URL('https://other.example/app/user/4'), 'POST')?.name, 'rename')
equal(match('/app/user/4', 'HEAD')?.name, 'user')
equal(match('/app/user/four'), undefined)
equal(match('/app/post/12-a-b/')?.params, { 'post-id': 12, slug: 'a-b' })
equal(match(pathForRoute('values', values))?.params, values)
equal(match(pathForRoute('custom', custom))?.params, custom)
equal(match('/app/numbers')?.params, { splat: [[]] })
equal(match('/app/old/7.php')?.params, { splat: ['7'], captures: { id: '7' } })

const plainHeaders = { 'user-agent': 'curl/8', 'x-key': 'k' }
const headerForms: RequestHeaders[] = [
  plainHeaders,
  new Headers(plainHeaders),
  new Map(Object.entries(plainHeaders)),
  {},
]
equal(
  headerForms.map((headers) => match('/app/agent', 'GET', headers)?.name),
  ['curl', 'curl', 'curl', undefined],
)

function describe(url: string): unknown {
  const found = match(url)
  if (found?.name === 'user') {
    exactly<{ id: number }>()(found.params)
    exactly<Record<string, string | string[]>>()(found.query)
    return pathForRoute(found.name, found.params, found.query)
  }
  if (found?.name !== 'search') return undefined
  if (found.issues) return exactly<QueryIssue[]>()(found.issues).map(({ key, message }) => [key, typeof message])
  return exactly<{ q: string; tag: string[]; page?: number }>()(found.query)
}
equal(describe('/app/user/04?a=1'), '/app/user/4?a=1')
equal(describe('/app/search?q=a+b&page=&utm_source=mail'), { q: 'a b', tag: [] })
equal(describe('/app/search?q=a&page=two'), [['page', 'string']])

equal(isCurrent('/app/org/acme/members/4', 'members.*', { org: 'acme' }), true)
equal(isCurrent(new URL('https://example.com/app/user/4'), 'user', 5), false)

const listed: { name: string; methods: string[]; spec: string | RegExp; prefix?: string }[] = list()
equal(listed[0], { name: 'home', methods: ['GET'], spec: '/' })
equal(listed.find(({ name }) => name === 'old')?.spec instanceof RegExp, true)
