// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Renames where a name, a function or a type gets to its use by way of the request context or of other modules.
import { describe, expect, test } from 'vitest'
import { navigatorOn } from './support.js'

const { at } = await navigatorOn({
  'app.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('home', '/').get('user', '/u')
export const { pathForRoute } = routes`,
})

type Files = Record<string, string>

const IMPORTS = `import { routes } from './app.js'; import { acl } from 'library'\n`

/** `§` is the name where it has to be rewritten. */
const filesOf = (files: Files, name) =>
  Object.fromEntries(
    Object.entries(files).map(([file, text]) => [
      file,
      (/\.tsx?$/.test(file) ? IMPORTS : '') + text.replaceAll('§', name),
    ]),
  )
const rename = (files: Files) => at('app.ts', "'us‸er'", filesOf(files, 'user')).renamed('member')
const goesAhead = (files: Files) => expect(rename(files)).toMatchObject(filesOf(files, 'member'))

describe('a name in the request context', () => {
  const stored = (value, reader: string | Files) => ({
    'a.ts': `import { matchFor } from 'uri-for-route/hono'; export const keep = (c) => c.set('m', ${value})`,
    ...(typeof reader === 'string' ? { 'b.ts': reader } : reader),
  })
  /** `@` is what is done with the value that is read. */
  const READERS = [
    `export const deny = ({ var: { m } }) => m@`,
    `export const deny = ({ var: { m: now = {} } = {} }) => now@`,
    `export const deny = ({ 'var': { ...all } }) => all.m@`,
    `export const deny = ({ get }) => get('m')@`,
    `export const deny = (c) => { const { get } = c; return get('m')@ }`,
    `export const deny = (c) => { const { get: read } = c; return read('m')@ }`,
    `export const deny = (c) => { let m; ({ var: { m } } = c); return m@ }`,
    `export const deny = (c) => c['var'].m@`,
    'export const deny = (c) => c[`var`][`m`]@',
    `export const deny = (c) => c['get']('m')@`,
    `export const deny = (c) => (c.get as any)('m')@`,
    `export const deny = (c) => (c as any).get(acl.key)@`,
    `export const deny = ({ get }) => get(acl.key)@`,
    `export const deny = (c) => c[acl.part].m@`,
    `export const deny = (c) => Object.values(c.var)[0]@`,
    `const read = (key, c) => c.get(key); export const deny = (c) => read('m', c)@ || read('n', c)`,
  ]
  const UNKNOWN_READERS = [
    `export const deny = (c) => acl.check(c.var)`,
    `export const deny = ({ var: all }) => acl.check({ ...all })`,
    `export const deny = (c) => acl.check(c.get)`,
    `export const deny = (c) => acl.check(c.get.bind(c))`,
    `export const deny = (c) => c.get.call(c, 'm')`,
    `export const deny = (c) => acl.check(Reflect.get(c, 'var'))`,
    `export const deny = (c) => { const PART = 'var'; return acl.check(c[PART]) }`,
    `export const deny = acl.byVariable('m')`,
    `const guard = { key: 'm', make() { return acl.by(this.key) } }; export const deny = guard.make()`,
    `const KEY = 'm' as const; export const deny = acl.by({ variable: KEY })`,
    `export const deny = () => ['m'].some((key) => acl.context().get(key))`,
  ]

  describe.each([
    ['matchFor(c, routes).name', ''],
    ['matchFor(c, routes)', '.name'],
  ])('as %s', (value, toName) => {
    test.each(READERS)('is found in %s', (reader) => {
      const files = (use) => stored(value, reader.replace('@', toName + use))
      expect(() => rename(files(".startsWith('us')"))).toThrow('at b.ts:2 would give another result')
      expect(() => rename(files(" === 'user'"))).toThrow('at b.ts:2 may')
      goesAhead(files(".startsWith('admin.')"))
    })

    test.each(UNKNOWN_READERS)('stops the rename at %s', (reader) => {
      expect(() => rename(stored(value, reader))).toThrow('at b.ts:2 may depend')
    })

    test('may be read by a template', () => {
      const page = { 'b.ejs': `<% const { m } = c.var; if (String(m${toName}) == 'user') { %>` }
      expect(() => rename(stored(value, page))).toThrow('b.ejs:1 may mean')
    })

    test.each([
      `export const show = ({ var: { viewer }, get }) => acl.check(viewer, get('other'))`,
      `type Env = { Variables: { 'm': string } }; export const log = (c) => console.log('m', c.get('m'), c.var.m)`,
      `import { get } from 'library'; acl.check(get, get(acl.url), acl.m, { m: 1 }, acl.cache.get(acl.key))`,
    ])('is not read by %s', (reader) => goesAhead(stored(value, reader)))
  })

  test.each([
    `export const labels = ['method', 'm', 'var']`,
    `const labels = ['method', 'm']; console.log(labels, labels.join(), labels.includes(acl.label))`,
    `const all = { key: 'm', size: 1 }; acl.check(all.size)`,
    `console.log(acl.isOn ? 'm' : undefined)`,
  ])('is not read by the string in %s', (code) => goesAhead(stored('matchFor(c, routes).name', code)))

  test.each([
    'acl.by(labels)',
    'acl.by(...labels)',
    'acl.by(labels[1])',
    'acl.by(labels.join())',
    'labels.forEach(acl.by)',
    'for (const each of labels) acl.by(each)',
    `export const keep = (c) => { c.set('m', labels) }`,
    `export const deny = (c) => { for (const key of labels) if (c.get(key).startsWith('us')) return }`,
    `export const deny = (c) => c.var[labels[1]].startsWith('us')`,
  ])('may be read by a string of a list in %s', (use) => {
    const files = stored('matchFor(c, routes).name', `const labels = ['method', 'm']\n${use}`)
    expect(() => rename(files)).toThrow('at b.ts:3')
  })

  test.each([`enum K { Now = 'now', Other = 'o' }`, `const K = { Now: 'now', Other: 'o' } as const`])(
    'is followed by a key of %s',
    (keys) => {
      const files = (use) => ({
        'a.ts': `export ${keys}; export const keep = (c) => { c.set(K.Now, routes.match(c.req.url).name) }`,
        'b.ts': `import { K } from './a.js'; export const read = (c) => { ${use} }`,
      })
      goesAhead(files('console.log(c.get(K.Now)); acl.by(K.Other)'))
      expect(() => rename(files(`c.get(K.Now).startsWith('us')`))).toThrow('at b.ts:2 would give another result')
      for (const use of ['acl.by(K.Now)', 'acl.by(K)', 'acl.by(Object.values(K))'])
        expect(() => rename(files(use))).toThrow('at b.ts:2 may depend')
    },
  )

  test('stops the rename at a map whose readers are not known, unless that line is ignored', () => {
    const code = `export const note = (hits, c) => { hits.set(c.req.path, routes.match(c.req.url).name) }`
    expect(() => rename({ 'a.ts': code })).toThrow('at a.ts:2 may depend')
    goesAhead({ 'a.ts': `${code} // uri-for-route-ignore` })
  })

  test('stops the rename if its key is not known', () => {
    const files = { 'a.ts': `export const keep = (c) => { c.set(acl.key, routes.match(c.req.url)) }` }
    expect(() => rename(files)).toThrow('at a.ts:2 may depend')
  })
})

describe('a type', () => {
  const USES = [
    `export const icon: LinkProps<typeof routes> = { name: '@' }`,
    `export type One = LinkProps<typeof routes, '@'>`,
  ]
  const typed = (head, more: Files, name, type = 'LinkProps') => ({
    ...more,
    'a.ts': `${head}\n${USES.join('\n').replaceAll('@', name).replaceAll('LinkProps', type)}`,
  })
  const OWN = 'export interface LinkProps<A, B> { name: string }'
  const FROM_B = `import type { LinkProps } from './b.js'`

  test.each<[string, Files, string?]>([
    [OWN, {}],
    ['class LinkProps {}', {}],
    ['', { 'b.d.ts': 'declare global { interface LinkProps { name: string } }' }],
    [`import type { LinkProps } from 'next/link'`, {}],
    [`import type LinkProps from './b.js'`, { 'b.ts': 'export default interface Props { name: string }' }],
    [`import type * as ui from 'library'`, {}, 'ui.LinkProps'],
    [`import type { LinkProps as Props } from 'library'`, {}, 'Props'],
    [`namespace ui { ${OWN} }`, {}, 'ui.LinkProps'],
    [FROM_B, {}],
    [FROM_B, { 'b.ts': OWN }],
    [FROM_B, { 'b.ts': `export * from 'library'` }],
    [FROM_B, { 'b.ts': `export * from 'uri-for-route'; ${OWN}` }],
    [FROM_B, { 'b.ts': `export type { RouteName } from 'uri-for-route'; export * from './c.js'`, 'c.ts': OWN }],
    [FROM_B, { 'b.ts': `import type { LinkProps as Ours } from 'uri-for-route'; ${OWN}` }],
  ])('is not ours after %s %j', (head, more, type) => goesAhead(typed(head, more, 'user', type)))

  test.each<[string, Files, string?]>([
    [`import type { LinkProps } from 'uri-for-route'`, {}],
    [`import type { LinkProps } from 'npm:uri-for-route@0.4'`, {}],
    [`import { type LinkProps as Props } from 'uri-for-route'`, {}, 'Props'],
    [`import type * as ours from 'uri-for-route'`, {}, 'ours.LinkProps'],
    [FROM_B, { 'b.ts': `export type { LinkProps } from 'uri-for-route'` }],
    [FROM_B, { 'b.ts': `export type * from 'uri-for-route'` }],
    [`import type { To } from './b.js'`, { 'b.ts': `export type { LinkProps as To } from 'uri-for-route'` }, 'To'],
    [FROM_B, { 'b.ts': `import type { LinkProps as To } from 'uri-for-route'; export type { To as LinkProps }` }],
    [`import type { ours } from './b.js'`, { 'b.ts': `export * as ours from 'uri-for-route'` }, 'ours.LinkProps'],
  ])('is ours after %s %j', (head, more, type) => goesAhead(typed(head, more, '§', type)))

  const OURS = `import type { RouteMatch, RouteName } from 'uri-for-route'\n`

  test.each([
    `type RouteName = string; export const role: RouteName = 'user'`,
    `import type { RouteParams } from 'library'; export type A = RouteParams<typeof routes, 'user'>`,
    `${OURS} export function make<RouteName>() { const role: RouteName = 'user' }`,
    `${OURS} type Partial<T> = string; export const role: Partial<RouteName<typeof routes>> = 'user'`,
  ])('says nothing of the string in %s', (code) => goesAhead({ 'a.ts': code }))

  test.each([
    `import type { RouteMatch } from 'library'; export const is = (it: RouteMatch) => it.name === 'user'`,
    `${OURS} export const is = (it: { name: string; at: RouteMatch<typeof routes> }) => it.name === 'user'`,
    `${OURS} export const is = (it: RouteMatch<typeof routes> | { name: string }) => it.name === 'user'`,
  ])('does not make a match of the parameter in %s', (code) => {
    expect(() => rename({ 'a.ts': code })).toThrow('may mean this route')
  })
})

describe('a function of ours under another name', () => {
  /** Each gives `b.ts` an export `f` for the function `@` of the module `#`, and says how `a.ts` takes it. */
  const WAYS = [
    [`export { @ as f } from '#'`, `import { f } from './b.js'`],
    [`export { '@' as f } from '#'`, `import { 'f' as f } from './b.js'`],
    [`export { @ as default } from '#'`, `import f from './b.js'`],
    [`import { @ } from '#'; export { @ as f }`, `import { f } from './b.js'`],
    [`import { @ as g } from '#'; export { g as h }`, `import { h as f } from './b.js'`],
    [`import { @ } from '#'; export default @`, `import f from './b.js'`],
    [`import { @ } from '#'; export const g = @`, `import { g as f } from './b.js'`],
    [`import * as all from '#'; export const { @: f } = all`, `import { f } from './b.js'`],
    [`export { @ as g } from '#'`, `import * as b from './b.js'; const f = b['g']`],
    [`export { @ as f } from '#'`, `const { f } = await import('./b.js')`],
    [`export { @ as f } from '#'`, `const { f } = require('./c.js')`],
    [`export { @ as g } from '#'`, `import { b } from './c.js'; const { g: f } = b`],
    ['', `import { '@' as f } from '#'`],
  ]
  const filesFor = (name, from, [exported, imported], use) => {
    const fill = (text) => text.replaceAll('@', name).replaceAll('#', from)
    const barrel = `export * from './b.js'; export * as b from './b.js'`
    return { 'a.ts': `${fill(imported)}; ${use}`, 'b.ts': fill(exported), 'c.ts': barrel }
  }

  test.each(WAYS)('matchFor in %s and %s', (exported, imported) => {
    const files = (use) => filesFor('matchFor', 'uri-for-route/hono', [exported, imported], use)
    expect(() => rename(files(`f(c, routes)?.name.startsWith('us')`))).toThrow('a.ts:2 would give another result')
    expect(() => rename(files('acl.check(f(c, routes))'))).toThrow('a.ts:2 may depend')
    goesAhead(files(`f(c, routes)?.name === '§'; acl.open('user')`))
  })

  test.each(WAYS)('pathForRoute in %s and %s', (exported, imported) => {
    const files = (use) => filesFor('pathForRoute', './app.js', [exported, imported], use)
    goesAhead(files(`const TO = '§'; f('§'); f(TO); acl.open('user')`))
    expect(() => rename(files(`f(acl.load())`))).toThrow('a.ts:2 is computed')
    expect(() => rename(files(`f.call(null, 'user')`))).toThrow('a.ts:2 may mean')
    const page = { 'a.ejs': `<a href="<%= url('user') %>">` }
    expect(() => rename({ ...files(`acl.render('a.ejs', { url: f })`), ...page })).toThrow('a.ejs:1 may mean')
  })

  test.each<Files>([
    { 'a.ts': `const all = { url: routes.pathForRoute }; const links = { to: all.url }; links.to('user')` },
    { 'a.ts': `({ pathForRoute: acl.url } = routes); acl.url('user')` },
    { 'a.ts': `let go; ({ pathForRoute: go } = routes); go('user')` },
    { 'a.ts': `acl.url = routes['pathForRoute']; acl.url('user')` },
    { 'a.ts': `const KIND = 'pathForRoute'; routes[KIND]('user')` },
    { 'a.ts': `const get = () => routes.pathForRoute; get()('user')` },
    { 'a.ts': `import { pathForRoute as go } from './app.js'; Reflect.apply(go, null, ['user'])` },
    {
      'a.ts': `import * as links from './b.js'; acl.render('a.ejs', links)`,
      'b.ts': 'export const { pathForRoute: url } = routes',
      'a.ejs': `<%= url('user') %>`,
    },
    {
      'a.vue': `<script>import { go } from './b.js'; go('user')</script>`,
      'b.ts': `export { pathForRoute as go } from './app.js'`,
    },
  ])('may be given the name in %j', (files) => expect(() => rename(files)).toThrow('may mean this route'))

  test.each([
    'module.exports = { now: matchFor }',
    'exports.now = matchFor',
    'module.exports.now = (c, routes) => matchFor(c, routes)',
  ])('matchFor is followed from %s', (code) => {
    const files = {
      'a.ts': `const { now } = require('./b.cjs'); acl.check(now(c, routes))`,
      'b.cjs': `const { matchFor } = require('uri-for-route/hono'); ${code}`,
    }
    expect(() => rename(files)).toThrow('a.ts:2 may depend')
  })

  test('a pattern that it is given is checked', () => {
    const files = {
      'a.ts': `import { at } from './b.js'; at('/', 'us*')`,
      'b.ts': 'export const { isCurrent: at } = routes',
    }
    expect(() => rename(files)).toThrow('out of the pattern "us*"')
  })

  test('a module that is handed on with matchFor in it stops the rename', () => {
    const barrel = `export { matchFor as now } from 'uri-for-route/hono'`
    const files = { 'a.ts': `import * as b from './b.js'; acl.install(b)`, 'b.ts': barrel }
    expect(() => rename(files)).toThrow('at a.ts:2 may depend')
  })

  test('an alias that is only called leaves other strings alone', () => {
    goesAhead({ 'a.ts': `import { pathForRoute as url } from './app.js'; url('§'); acl.find({ role: 'user' })` })
  })
})

describe('an exported constant', () => {
  const withReader = (name, reader: Files) => ({
    'b.ts': `export const TO = '${name}', OTHER = 1; routes.pathForRoute(TO)`,
    'c.ts': `export * from './b.js'; export * as b from './b.js'; export { TO as default, TO as 'a b' } from './b.js'`,
    ...reader,
  })

  test.each([
    `import * as b from './b.js'; @(b['TO'])`,
    `import * as b from './b.js'; const same = b as any; @(same?.TO)`,
    `import * as b from './b.js'; const { OTHER, ...rest } = b; @(rest.TO)`,
    `import { 'TO' as to } from './b.js'; @(to)`,
    `import b = require('./b.js'); @(b['TO'])`,
    `const { 'TO': to } = await import('./b.js'); @(to)`,
    `@((await import('./b.js'))['TO'])`,
    `import('./b.js').then((b) => @(b.TO))`,
    `import('./b.js').then(({ TO }) => @(TO))`,
    `@(require('./b.js')['TO'])`,
    `import * as c from './c.js'; @(c['TO'])`,
    `import { b } from './c.js'; @(b['TO'])`,
    `import to from './c.js'; @(to)`,
    `import { 'a b' as to } from './c.js'; @(to)`,
  ])('is followed in %s', (reader) => {
    const files = withReader('user', { 'a.ts': reader.replace('@', 'acl.hasRole') })
    expect(() => rename(files)).toThrow('something else too')
    goesAhead(withReader('§', { 'a.ts': reader.replace('@', 'routes.pathForRoute') }))
  })

  test.each<Files>([
    ...[
      `import * as b from './b.js'; Object.values(b).includes(acl.role)`,
      `import * as b from './b.js'; acl.hasRole(b[acl.key])`,
      `import * as b from './b.js'; export default { ...b }`,
      `import * as b from './b.js'; import to = b.TO; acl.hasRole(to)`,
      `import * as c from './c.js'; acl.add(c)`,
      `import { b } from './c.js'; acl.add(b)`,
      `import('./b.js').then(acl.add)`,
      `const [b] = await Promise.all([import('./b.js')])`,
      `acl.add(require('./c.js'))`,
      'acl.add(await import(`./${acl.file}.js`))',
      `acl.hasRole(require(acl.file).TO)`,
      `import { TO } from '~constants'; acl.hasRole(TO)`,
      `acl.add(import.meta.glob('./*.ts', { eager: true }))`,
    ].map((code) => ({ 'a.ts': code })),
    { 'a.vue': `<script>import * as b from './b.js'; Object.values(b)</script>` },
    { 'a.svelte': `<script>import to from './c.js'</script>` },
  ])('may be read in %j', (reader) => {
    expect(() => rename(withReader('user', reader))).toThrow('something else too')
  })

  test.each([
    `import * as b from './b.js'; acl.add(b.OTHER); type All = typeof b`,
    `const { OTHER } = await import('./c.js'); await import('./b.js'); acl.add(OTHER)`,
    'acl.add(await import(`./locales/${acl.language}.js`))',
    `acl.add((await import(acl.file)).up)`,
    `import * as all from 'library'; acl.add(all, all.TO)`,
  ])('is not read in %s', (code) => goesAhead(withReader('§', { 'a.ts': code })))

  test('may be read through its namespace', () => {
    const code = `namespace Roles { export const TO = 'user'; routes.pathForRoute(TO) }; acl.hasRole(Roles.TO)`
    expect(() => rename({ 'a.ts': code })).toThrow('something else too')
  })
})

describe('a computed import', () => {
  const NAV = `export const NAV = [{ to: '§' }] as const; NAV.map((each) => routes.pathForRoute(each.to))`
  const loading = (code) => ({ 'menu/nav.css.ts': NAV, 'p.ts': `export const load = (l) => ${code}` })

  test.each([
    'import(`dayjs/locale/${l}.js`)',
    `require('@scope/name/' + l)`,
    'import(`@/locales/${l}.json`)',
    'import(`./${l}/page.js`)',
    `import.meta.glob('./*.svg')`,
    `import.meta.glob('/menu/*.tsx')`,
    'import(l) // uri-for-route-ignore',
    `import.meta.glob('./**') // uri-for-route-ignore`,
  ])('cannot load the module in %s', (code) => goesAhead(loading(code)))

  test.each([
    'import(l)',
    'import(`./${l}.js`)',
    'import(`./${l}.css`)',
    'import(`./${l}?as=a.json`)',
    'import(`./${l}.json${l}`)',
    'import(`menu/${l}.js`)',
    'import(`@scope/${l}`)',
    'import(`@/${l}.js`)',
    'import(`#parts/${l}/main.js`)',
    `import.meta.glob('./**/*.{svg,ts}')`,
    `import.meta.glob(['./*.svg', './menu/*'])`,
    `require.context('./menu/')`,
  ])('is named if it may load the module, as in %s', (code) => {
    expect(() => rename(loading(code))).toThrow('The computed import at p.ts:2 may load')
  })

  test('is named only if it is the cause', () => {
    const files = {
      'a.ts': 'import(`./locales/${acl.l}.js`).then(acl.add)',
      'b.ts': NAV,
      'p.ts': 'const all = await import(acl.file)\nacl.add(all)',
      'q.ts': 'await import(acl.file)',
    }
    expect(() => rename(files)).toThrow('The computed import at p.ts:2 may load')
    expect(() => rename({ ...files, 'a.ts': `routes.match('/').name.startsWith('us')` })).toThrow(/new name\.$/)
  })
})
