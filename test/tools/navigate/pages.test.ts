// The editor on a table with maps of prefixes, lenient routes, and the types that pages are written with.
import { describe, expect, test } from 'vitest'
import { navigatorOn } from './support.js'

const { at, project } = await navigatorOn({
  'blog.ts': `import { defineRoutes } from 'uri-for-route'
export const blog = defineRoutes().get('list', '/posts', { query: { page: 'Int=1' }, lenient: true, was: ['/blog'] })`,
  'app.ts': `import { defineRoutes } from 'uri-for-route'
import { blog } from './blog.js'
export const routes = defineRoutes()
  .subdomain(':tenant', (on) => on.prefix({ en: '', de: '/de' }, (t) => t.get('inbox', '/inbox'), { name: 'app.' }))
  .prefix({ en: '', de: '/de' }, blog, { name: 'blog.' })
  .prefix({ en: '', de: '/de' }, (t) => t.get('home', '').get('user', '/users/:id').get('de', '/german'))
  .with({ base: 'https://example.test', defaults: { locale: 'en' } })`,
})

const IMPORTS = `import type { LinkProps, RouteMatch, RouteName } from 'uri-for-route'; import type { ClientInput } from 'uri-for-route/client'; import { routes } from './app.js'; import { api, store } from 'library'; type T = typeof routes\n`
type Code = string | Record<string, string>

/** `§` is the name where it has to be rewritten. */
const filesOf = (code: Code, name: string) =>
  Object.fromEntries(
    Object.entries(typeof code === 'string' ? { 'page.tsx': code } : code).map(([file, text]) => [
      file,
      IMPORTS + text.replaceAll('§', name),
    ]),
  )
const rename = (code: Code) => at('app.ts', "'us‸er'", filesOf(code, 'user')).renamed('member')

describe('under a map of prefixes', () => {
  const links = {
    'links.tsx': `import { routes } from './app.js'
export const a = [routes.pathForRoute('blog.list'), routes.uriForRoute('app.inbox', 'acme'), <a href="/de/posts" />]`,
  }

  test('a hover has the translations, and says that a route is lenient', () => {
    expect(at('links.tsx', "'blog.‸list'", links).hover()).toMatch(/de\/posts, locale de.*page: Int=1.*Lenient/s)
    expect(at('links.tsx', "'app.‸inbox'", links).hover()).not.toContain('Lenient')
  })

  test('a name and a path lead to the declaration, and back', () => {
    expect(at('links.tsx', "'app.‸inbox'", links).definition()).toEqual(['app.ts inbox'])
    expect(at('links.tsx', '/de/‸posts', links).definition()).toEqual(['blog.ts list'])
    expect(at('blog.ts', "'li‸st'", links).references()).toEqual(['links.tsx blog.list', 'links.tsx /de/posts'])
  })

  test('each translation is a symbol', () => {
    expect(project.engine()?.navigator.symbols('/de/inbox')).toMatchObject([
      { name: 'app.inbox GET /de/inbox, subdomain :tenant, locale de' },
    ])
  })

  test('a rename keeps the prefix of the name, and the keys of the map', () => {
    const renamed = at('links.tsx', "'app.‸inbox'", links).renamed('app.mail')
    expect(renamed['app.ts']).toContain("t.get('mail', '/inbox'), { name: 'app.' }")
    expect(renamed['links.tsx']).toContain("uriForRoute('app.mail'")
    const named = at('app.ts', "get('d‸e'", filesOf('', '')).renamed('german')['app.ts']
    expect(named).toContain("{ en: '', de: '/de' }, (t) => t.get('home', '').get('user', '/users/:id').get('german'")
  })
})

describe('a rename rewrites each § and nothing else', () => {
  test.each<Code>([
    `const match = routes.match(store.url); if (match?.name === '§') routes.pathWith(match, { locale: 'de' })`,
    `export const Page = ({ match }: { match: RouteMatch<T, '§'> }) => <a href={routes.pathWith(match, { id: 2 })} />`,
    `const { pathWith } = routes; pathWith(routes.match(store.url), {})`,
    `export const next = (table) => table.pathWith(routes.match(store.url), {})`,
    `routes.pathWith({ name: '§', params: { id: '1', locale: 'en' }, query: {} }, {})`,
    `type A = RouteMatch<typeof routes, '§' | 'home'>; type B = LinkProps<T, 'app.*' | '§'>`,
    `type A = ClientInput<typeof api, '§', typeof routes>`,
    `type A = Extract<RouteMatch<T>, { name: '§' }>; type Role = Extract<Account, { name: 'user' }>`,
    `type Name = RouteName<T>; type A = Exclude<Name, '§'>`,
    `type Props<N extends RouteName<T>> = { match: RouteMatch<T, N> }; type A = Props<'§'>`,
    `type Titles = Record<RouteName<T>, string>; type A = Titles['§']; type B = Omit<Titles, '§'>`,
    `export const titles: Record<RouteName<typeof routes>, string> = { home: '', §: '' }`,
    `export const titles: Partial<Record<RouteMatch<T>['name'], string>> = { '§': '' }`,
    `export const titles = { §: '' } satisfies { [N in RouteName<T>]?: string }`,
    `export const pages: { [M in RouteMatch<T> as M['name']]?: (match: M) => string } = { §: () => '' }`,
    `export const titles = (): Partial<Record<RouteName<T>, string>> => ({ §: '' })`,
    `type By<K extends string> = Partial<Record<K, string>>; export const titles: By<RouteName<T>> = { §: '' }`,
    `interface Site { titles: Record<RouteName<T>, string> } export const site: Site = { titles: { §: '' } }`,
    `export const menu: LinkProps<T>[] = [{ name: '§', params: { id: '1' } }]`,
    `export const roles: Record<RouteName<T>, 'user' | 'admin'> = { §: 'user' }`,
    `export const counts: Record<string, number> = { user: 1 }; type Role = 'user' | 'admin'`,
    `const pages: { [N in RouteName<T>]: (props: { match: RouteMatch<T, N> }) => string } = { §: ({ match }) => routes.pathWith(match, {}) }
     const match = routes.match(store.url); const Page = pages[match.name]; export const page = <Page match={match} />`,
    {
      'names.ts': "export type Some = '§' | 'app.*'; export type Role = 'user'",
      'page.ts': `import type { Role, Some as Own } from './names.js'
        type Page = Own | 'home'; type A = LinkProps<T, Page>; let role: Role`,
    },
    {
      'names.ts': 'export type Titles = { [N in RouteName<T>]?: string }',
      'all.ts': "export type * from './names.js'",
      'page.ts': "import type { Titles as Own } from './all.js'; export const titles: Own = { §: '' }",
    },
  ])('%j', (code) => expect(rename(code)).toMatchObject(filesOf(code, 'member')))
})

describe('a rename is rejected', () => {
  test.each([
    [`type A = LinkProps<T, 'us*'>`, 'out of the pattern "us*"'],
    [`type Page = 'home' | 'us*'; type A = LinkProps<T, Page>`, 'out of the pattern "us*"'],
    [`type Page = 'user'; type A = LinkProps<T, Page>; let role: Page`, 'may be used as something else'],
    [`type A = RouteMatch<typeof routes, 'mem*'>`, 'into the pattern "mem*"'],
    [`const titles: Record<RouteName<T>, string> = { user: '' }; titles.user`, 'may be used as something else'],
    [`class Site { titles: Record<RouteName<T>, string> = { user: '' } }`, 'may be used as something else'],
    [
      `const titles: Record<'user' | 'home', string> = { user: '', home: '' }; titles[routes.match(store.url).name]`,
      'may be used as something else',
    ],
  ])('%s', (code, reason) => expect(() => rename(code)).toThrow(reason))
})
