// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { describe, expect, test } from 'vitest'
import { navigatorOn } from './support.js'

const { at } = await navigatorOn({
  'app.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('home', '/').get('user', '/users/:id').add({ about: 'GET /about' })`,
})

const inline = await navigatorOn({
  'show.ts': 'export const show = (c) => c.text("")',
  'app.ts': `import { createApp } from 'uri-for-route/hono'
import { show } from './show.js'
export default createApp().get('user', '/users/:id', show).toApp()`,
})

const IMPORTS = `import type { RouteMatch, RouteName } from 'uri-for-route'; import { createApp, matchFor } from 'uri-for-route/hono'; import { routes } from './app.js'; import { acl, store } from 'library'\n`
type Code = string | Record<string, string>

/** `§` is the name where it has to be rewritten. Code alone stands on the second line of guard.tsx. */
const filesOf = (code: Code, name: string) =>
  Object.fromEntries(
    Object.entries(typeof code === 'string' ? { 'guard.tsx': code } : code).map(([file, text]) => [
      file,
      (/\.tsx?$/.test(file) ? IMPORTS : '') + text.replaceAll('§', name),
    ]),
  )
const rename = (code: Code, name = 'member', unread = {}) =>
  at('app.ts', "'us‸er'", filesOf(code, 'user')).renamed(name, unread)
const isRewritten = (code: Code) => expect(rename(code)).toMatchObject(filesOf(code, 'member'))
const inGuard = (code) => `export const guard = async (c, next) => { ${code} }`
const handler = (code) => `createApp(routes).handle('§', ${code})`

describe('a comparison with the name is rewritten', () => {
  test.each([
    `const { name } = matchFor(c, routes) ?? {}; name === '§'`,
    `const { name: current = '' } = matchFor(c, routes) || {}; '§' != current`,
    `const match = c.flag ? matchFor(c, routes) : undefined; match?.name === '§'`,
    `const match = c.flag && matchFor(c, routes); match?.name === '§'`,
    `let match; if (c.flag) match = matchFor(c, routes); match?.name === '§'`,
    `let name = null; ({ name } = matchFor(c, routes)); name === '§'`,
    `let match; match ??= routes.match(c.req.url); match.name === '§'`,
    `const current = () => matchFor(c, routes); current()?.name === '§'`,
    `async function current() { if (c.flag) return null; return matchFor(c, routes) } (await current()).name === '§'`,
    `const nameOf = (match) => match?.name; nameOf(matchFor(c, routes)) === '§'`,
    `const isLocked = (name) => name === '§'; isLocked(matchFor(c, routes).name)`,
    `const isAt = (wanted) => matchFor(c, routes).name === wanted; isAt('§')`,
    `const locked = () => '§'; matchFor(c, routes).name === locked()`,
    `const state = { match: { ...matchFor(c, routes) } }; state.match.name === '§'`,
    `const [{ params, ...rest }] = [matchFor(c, routes)]; rest.name === '§'`,
    `const { match } = routes; match(c.req.url).name === '§'`,
    `const Tab = ({ match }) => match.name === '§' && <b />; return <Tab match={matchFor(c, routes)} />`,
    `const Tab = ({ name }) => name === '§' && <b />; return <Tab {...matchFor(c, routes)}></Tab>`,
    `const match = useMemo(() => routes.match(c), [c]); useEffect(() => {}, [match.name]); match.name === '§'`,
    `for (const { name } of routes.list()) if (name === '§') return`,
    `routes.list().filter((each) => each.spec).map((each) => each.name).some((name) => name === '§')`,
    `routes.list().find((each) => each.spec)?.name === '§'`,
    `const locked = []; locked.push('§'); locked.includes(matchFor(c, routes).name)`,
    `const locked = new Set(Object.freeze(['§', ...['home']])); locked.has(matchFor(c, routes).name)`,
    `Object.keys({ §: 1 }).includes(matchFor(c, routes).name)`,
    `Object.values({ locked: '§' }).includes(matchFor(c, routes).name)`,
    `for (const key in { §: 1 }) if (key === matchFor(c, routes).name) return`,
    `const page = { get match() { return matchFor(c, routes) } }; page.match.name === 'home' || page.match.spec; routes.uriForRoute('§')`,
    `['§'].concat(['home']).at(0) === matchFor(c, routes).name`,
    `[...['§']].map((each) => each).includes(matchFor(c, routes).name)`,
    `const pick = (...names) => names.map((name) => routes.pathForRoute(name)); pick('home', '§')`,
    `['§'].map((name) => <store.Tab key={name} href={routes.pathForRoute(name)} />)`,
    `const { name } = routes['match'](c.req.url); name === 'home'; routes.pathForRoute('§')`,
    `switch ('§') { case matchFor(c, routes).name: }`,
  ])('%s', (code) => isRewritten(inGuard(code)))

  test.each<Code>([
    `export const isLocked = (match: RouteMatch<typeof routes>) => match.name === '§'; store.keep(isLocked)`,
    {
      'a.ts': `export const current = (c) => matchFor(c, routes)`,
      'b.ts': `import { current as now } from './a.js'; now(c).name === '§'`,
    },
    {
      'a.ts': `const LOCKED = ['§']; export { LOCKED }`,
      'b.ts': `import * as a from './a.js'; a.LOCKED.includes(routes.match(u).name)`,
    },
    {
      'a.ts': `export const LOCKED = '§'`,
      'b.ts': `const { LOCKED } = await import('./a.js'); LOCKED === routes.match(u).name`,
    },
    `type Own = Extract<RouteMatch<typeof routes>['name'], ('§' | 'home')>`,
    `export const names: readonly RouteName<typeof routes>[] = ['§']`,
  ])('%j', isRewritten)
})

describe('an ordinary rename goes ahead', () => {
  test.each<Code>([
    inGuard(`const { name } = matchFor(c, routes) ?? {}; name === '§' && c.get('user').role === 'user'`),
    inGuard(`c.set('user', await store.find({ kind: 'user' })); ['§'].includes(matchFor(c, routes).name)`),
    inGuard(`c.set('match', matchFor(c, routes)); return c.json(c.get('match').params, store.user.name.trim())`),
    inGuard(
      `const { name } = matchFor(c, routes); store.span.setAttribute('route', name); c.log.debug(JSON.stringify({ name }))`,
    ),
    inGuard(`const { name } = matchFor(c, routes); throw new Error('No access to ' + name + '.')`),
    inGuard(
      `const { name } = matchFor(c, routes); return c.html(html\`<p id="route-\${name}"></p>\`, <p key={name} id={name}>{name}</p>)`,
    ),
    inGuard(
      `const { name } = matchFor(c, routes); console.log(routes.list().map((each) => each.name).join(), name[9])`,
    ),
    ...[
      `c.last = matchFor(c, routes); store.insert(c.user.name, store.last(1)); console.log(c.last.name)`,
      `const hits = new Map(); const { name } = matchFor(c, routes); hits.set(name, (hits.get(name) ?? 0) + 1)`,
      `const Box = ({ children }) => <p>{children}</p>; return <Box>{matchFor(c, routes).name}</Box>`,
      `const Box = (props) => html\`<p>\${props.children}</p>\`; return <Box>At {matchFor(c, routes).name}</Box>`,
      `return <store.Fragment>{matchFor(c, routes).name}</store.Fragment>`,
      `const span = store.tracer.startSpan(matchFor(c, routes).name); await next(); span.end()`,
      `const res = c.json({ at: matchFor(c, routes).name }); if (res.ok) return res`,
      `const KEY = 'm'; c.set('m', matchFor(c, routes)); console.log(c.get(KEY).name); acl.check(c.get('other'))`,
      `const at = routes.isCurrent.bind(null, c.req.path); at('home'); routes.isCurrent(c.req.path, '§')`,
      `class Page {}; new Page(matchFor(c, routes)); store.insert(c.user.name)`,
      `const { name } = matchFor(c, routes); c.res.headers.set('x-route', name); console.table(routes.list())`,
      `const { name } = matchFor(c, routes); store.tracer.startSpan(name).end(); void store.log.info(name)`,
    ].map(inGuard),
    `const hits = {}; ${inGuard(`const { name } = matchFor(c, routes); hits[name] = (hits[name] ?? 0) + 1`)}`,
    inGuard(`const [, rest] = matchFor(c, routes).name.split('.'); return /^admin/g.test(matchFor(c, routes).name)`),
    handler(`(c, route) => c.html(store.render('user.njk', { route }), store.user.name.trim())`),
    handler(`(c, route) => route.redirect(route.name, acl.check(route.params.id), store.user.name.trim())`),
    `createApp(routes).handle('home', (c, route) => acl.check(route.params), (c, other) => acl.check(other))`,
    `const wrap = (inner) => (c, route) => inner(c, route); ${handler('wrap((c, r) => c.text(r.name + " " + c.user.name.trim()))')}`,
    `store.files.map((file) => file.name.split('.')[0].toUpperCase()); 'user'.match(/u/)`,
    `import { defineRoutes } from 'uri-for-route'; const { name } = defineRoutes().get('user', '/u').match('/u'); name === 'user' && acl.check(name)`,
    `export const link = (name) => routes.pathForRoute(name); link('§') // \`use\${end}\``,
    { 'a.njk': `<p class="user">{{ pathForRoute(item) }}</p>` },
    inGuard(`acl.check(matchFor(c, routes).name) // uri-for-route-ignore\n`),
  ])('%s', isRewritten)
})

describe('a rename is rejected, with the place', () => {
  const DEPENDS = "at guard.tsx:2 may depend on the route's name"
  const DIFFERS = 'at guard.tsx:2 would give another result'
  const MAY_MEAN = '"user" at guard.tsx:2 may mean this route'

  test.each([
    [`const { name } = matchFor(c, routes) ?? {}; name.startsWith('us')`, DIFFERS],
    [`const current = () => matchFor(c, routes); /^user$/.test(current().name)`, DIFFERS],
    [`matchFor(c, routes).name.length > 4`, DIFFERS],
    [
      `matchFor(c, routes).name.at(-2) === 'e' && matchFor(c, routes).name.at(-3) === 's'`,
      'name.at(-3) at guard.tsx:2',
    ],
    [`matchFor(c, routes).name[c.index]`, DEPENDS],
    [`matchFor(c, routes).name < 'n'`, DEPENDS],
    [`matchFor(c, routes).name.localeCompare('n')`, DEPENDS],
    [`await acl.enforce(matchFor(c, routes).name)`, DEPENDS],
    [`await acl.enforce(matchFor(c, routes))`, DEPENDS],
    [`if (c.allows(matchFor(c, routes))) return`, DEPENDS],
    [`store.current = matchFor(c, routes).name`, DEPENDS],
    [`return store.render(matchFor(c, routes).name)`, DEPENDS],
    [`return sql\`select 1 where route = \${matchFor(c, routes).name}\``, DEPENDS],
    [`return { [matchFor(c, routes).name]: true }`, DEPENDS],
    [`const key = \`\${c.req.method} \${matchFor(c, routes).name}\`; key === 'GET user'`, DEPENDS],
    [`JSON.stringify(matchFor(c, routes)).includes('"us')`, DEPENDS],
    [`matchFor(c, routes).name === c.env.LOCKED`, DEPENDS],
    [`matchFor(c, routes).name === 'us' + 'er'`, DEPENDS],
    [`['home'].concat(store.locked).includes(matchFor(c, routes).name)`, DEPENDS],
    [`const page = { get match() { return matchFor(c, routes) } }; page.match.name.startsWith('us')`, DIFFERS],
    [`let key = c.req.method; key += matchFor(c, routes).name; key === 'GETuser'`, DEPENDS],
    [`const names = { get locked() { return 'user' } }; matchFor(c, routes).name === names.locked`, MAY_MEAN],
    [`const is = (...names) => names.includes(matchFor(c, routes).name); is(c.other)`, DEPENDS],
    [`const is = (name) => name === matchFor(c, routes).name; is(...c.names)`, DEPENDS],
    [`Promise.resolve(routes.match(c)).then((it) => it.name.startsWith('us'))`, DIFFERS],
    [`'user,home'.includes(matchFor(c, routes).name)`, DEPENDS],
    [`const locked = []; locked.push(...store.locked); locked.includes(matchFor(c, routes).name)`, DEPENDS],
    [`const roles = {}; Object.assign(roles, store.roles); roles[matchFor(c, routes).name]`, DEPENDS],
    [`const [tab] = useState('home'); routes.match(c).name === tab`, DEPENDS],
    [`c.set('current', matchFor(c, routes).name); c.get('current').startsWith('us')`, DIFFERS],
    [`c.set('current', matchFor(c, routes).name); c.var.current === 'user'`, MAY_MEAN],
    [`c.set('current', matchFor(c, routes).name); const { var: all } = c; all.current === 'user'`, MAY_MEAN],
    [`store.last = matchFor(c, routes); const { name } = store.last; name.startsWith('us')`, DIFFERS],
    [`const [now] = useState(routes.match(c)); now.name.startsWith('us')`, DIFFERS],
    [`const { name } = c.table.match(c.req.url) ?? {}; name.startsWith('us')`, DIFFERS],
    [`if (acl.allows(c.route.name)) return`, DEPENDS],
    ...[
      `store.last = matchFor(c, routes); acl.enforce(store.last.name)`,
      `c.last = matchFor(c, routes); c.first = c.last; c.last = c.first; const { first } = c; acl.enforce(first)`,
      `class Guard { now = matchFor(c, routes); check() { acl.enforce(this.now.name) } }`,
      `c.set(KEY, matchFor(c, routes)); acl.enforce(c.get(KEY).name)`,
      `acl.enforce(c.table.match(c.req.url).name)`,
      `acl.enforce(routes.match /* now */ (c.req.url))`,
      `acl.enforce(routes.match?.(c.req.url))`,
      `const find = routes.match; acl.enforce(find(c.req.url))`,
      `const find = matchFor; acl.enforce(find(c, routes))`,
      `acl.enforce(c.urls.map(routes.match))`,
      `const { list: all } = routes; for (const row of all()) acl.add(row)`,
      `routes.list().forEach((row, index, rows) => acl.enforce(rows[index].name))`,
      `const all = []; all.push(matchFor(c, routes)); acl.enforce(all.pop().name)`,
      `function check() { acl.enforce(arguments[0].name) } check(matchFor(c, routes))`,
      `const check = (a, b, now) => acl.enforce(now.name); check(...store.pair, matchFor(c, routes))`,
      `acl.enforce(routes['match'](c.req.url))`,
      `const KEY = 'match'; acl.enforce(routes[KEY](c.req.url))`,
      `const { 'match': find } = routes; acl.enforce(find(c.req.url))`,
      `try { throw matchFor(c, routes) } catch (it) { acl.enforce(it.name) }`,
      `function* all() { yield matchFor(c, routes) }`,
      `const KEY = 'm'; c.set('m', matchFor(c, routes)); acl.enforce(c.get(KEY).name)`,
      `const KEY = 'm'; c.set(KEY, matchFor(c, routes)); acl.enforce(c.var.m.name)`,
      `c.set('m', matchFor(c, routes)); acl.enforce(c.get(store.key).name)`,
      `const found = await acl.info(matchFor(c, routes).name); if (found.isLocked) return`,
      `const { isLocked } = acl.info(matchFor(c, routes).name); if (isLocked) return`,
      `const level = () => acl.info(matchFor(c, routes).name).level; const it = level(); return it > 2`,
      `return <acl.Gate>{matchFor(c, routes).name}</acl.Gate>`,
      `acl.set(matchFor(c, routes).name, 1)`,
      `new acl.Rule(matchFor(c, routes)).enforce()`,
      `if (acl.info(matchFor(c, routes).name).isLocked) return`,
      `if ((await acl.send(matchFor(c, routes).name)) === 'no') return`,
      `if (c.req.header(matchFor(c, routes).name)) return`,
    ].map((code) => [code, DEPENDS]),
    [`const { name } = c.unknown; name === 'user'`, MAY_MEAN],
    [`const Nav = ({ children }) => children === 'user'; return <Nav>\n{routes.match(c)?.name}\n</Nav>`, MAY_MEAN],
    [`const Nav = (props) => props.children[1].startsWith('us'); <Nav>At {routes.match(c).name}</Nav>`, DIFFERS],
    [`try { throw new Error('', { cause: routes.match(c) }) } catch (it) { it.cause.name.startsWith('us') }`, DIFFERS],
    [`const at = routes.isCurrent.bind(null, c.req.path); at('user')`, MAY_MEAN],
    [`const isCurrent = routes.isCurrent.bind(null, c.req.path); isCurrent('user')`, MAY_MEAN],
    [`const { isCurrent } = routes; isCurrent.call(null, c.req.path, 'user')`, MAY_MEAN],
    [`const at = routes.isCurrent.bind(null, c.req.path); at('us*')`, 'out of the pattern "us*"'],
    [`createApp(routes).handle('home', (c, route) => { const go = route.redirect.bind(route); go('user') })`, MAY_MEAN],
    [`c.error.route === 'user'`, MAY_MEAN],
    [`(matchFor(c, routes)?.name ?? c.other) === 'user'`, MAY_MEAN],
    [`(matchFor(c, routes)?.name ?? 'user') === 'user'`, MAY_MEAN],
    [`let name = matchFor(c, routes).name; name = c.other; name === 'user'`, MAY_MEAN],
    [`matchFor(c, routes).name === 'us\\x65r'`, MAY_MEAN],
    [`enum Locked { User = 'user' }; matchFor(c, routes).name === Locked.User`, MAY_MEAN],
    [`const roles = {}; roles.user = 'staff'; roles[matchFor(c, routes).name]`, MAY_MEAN],
    [`const roles = new Map(); roles.set('user', 1); roles.get(matchFor(c, routes).name)`, MAY_MEAN],
    [`const hits = new Map(); hits.set(matchFor(c, routes).name, 1); hits.get('user')`, MAY_MEAN],
    [`Object.fromEntries([['user', 1]])[matchFor(c, routes).name]`, MAY_MEAN],
    [
      `const locked = []; const lock = (list) => list.push('user'); lock(locked); locked.includes(routes.match(c).name)`,
      MAY_MEAN,
    ],
    [
      `class Rules { has(name) { return this.is(name) } is(name) { return name.startsWith('us') } }; new Rules().has(routes.match(c).name)`,
      DEPENDS,
    ],
    [
      `const roles = new Map([['member', 1]]); roles.get(matchFor(c, routes).name)`,
      'already compared with "member" at guard.tsx:2',
    ],
    [`const roles = { user: 1 }; roles.user; roles[matchFor(c, routes).name]`, 'used as something else too'],
    [`const link = (name) => routes.pathForRoute(name); link(c.req.query('to'))`, 'is computed'],
    [
      `const link = (name) => routes.pathForRoute(name); const name = c.kind + 'ser'; store.keep(link)`,
      'string that is built at guard.tsx:2',
    ],
    [`routes.isCurrent('/', \`\${c.area}*\`)`, 'the pattern at guard.tsx:2 is computed'],
  ])('%s', (code, reason) => expect(() => rename(inGuard(code))).toThrow(reason))

  test.each<[Code, string]>([
    [`const show = (ctx, it) => it.name.startsWith('us'); ${handler('show')}`, DIFFERS],
    [`const show = (...args) => acl.check(args[1].name); ${handler('show')}`, DEPENDS],
    [`const show = (ctx, it) => it.name.startsWith('us'); ${handler('acl.wrap(show)')}`, DIFFERS],
    [
      `const show = (ctx, it) => acl.check(it); for (const { name } of routes.list()) createApp(routes).handle(name, show)`,
      DEPENDS,
    ],
    [
      {
        'a.ts': `export const { match: find } = routes`,
        'guard.tsx': `import { find } from './a.js'; acl.check(find(u))`,
      },
      DEPENDS,
    ],
    [`import { matchFor as find } from 'uri-for-route/hono'; acl.check(find(c, routes))`, DEPENDS],
    [
      {
        'a.ts': `export default function current(c) { return matchFor(c, routes) }`,
        'guard.tsx': `import now from './a.js'; now(c).name.startsWith('us')`,
      },
      DIFFERS,
    ],
    [
      {
        'a.ts': `export const NAME = 'user'; routes.pathForRoute(NAME)`,
        'b.ts': `export { NAME as TABLE } from './a.js'`,
        'c.ts': `import { TABLE } from './b.js'; store.open(TABLE)`,
      },
      'something else too',
    ],
    [
      {
        'a.ts': `const NAME = 'user'; routes.pathForRoute(NAME); export { NAME as TABLE }`,
        'b.ts': `import { TABLE } from './a.js'; store.open(TABLE)`,
      },
      'something else too',
    ],
    [
      {
        'a.ts': `export const NAME = 'user'; routes.pathForRoute(NAME)`,
        'b.vue': `<script>import { NAME } from './a.js'</script>`,
      },
      'something else too',
    ],
    [
      {
        'a.ts': handler(`(c, { name }) => store.render('a.njk', { tab: name })`),
        'a.njk': `{% if tab == 'user' %}{% endif %}`,
      },
      'a.njk:1 may mean',
    ],
    [
      {
        'a.ts': handler(`(c, { name }) => store.render('a.ejs', { tab: name })`),
        'a.ejs': `<%= tab.startsWith('us') %>`,
      },
      'a.ejs:1 would give',
    ],
    [{ 'a.ejs': `<%= route.name.endsWith('ser') %>` }, 'a.ejs:1 would give'],
    [{ 'a.njk': `{% if 'user' == route.name %}{% endif %}` }, 'a.njk:1 may mean'],
    [{ 'a.njk': `{% if route.name == 'user' %}{% endif %}` }, 'a.njk:1 may mean'],
    [{ 'a.vue': `<script>const { name: tab } = routes.match(url); tab === 'user'</script>` }, 'a.vue:1 may mean'],
    [
      {
        'a.ts': `import { defineRoutes } from 'uri-for-route'; defineRoutes().get('user', '/u')`,
        'a.njk': `{{ pathForRoute('user') }}`,
      },
      'the route of another table, at a.ts:2',
    ],
    [
      { 'a.ts': `export const link = (name) => routes.pathForRoute(name); store.keep(link, 'us*')` },
      'out of the pattern "us*"',
    ],
    [{ 'a.ts': `store.addGlobal('url', routes.pathForRoute); store.url('user')` }, 'a.ts:2 may mean'],
    [{ 'a.ts': `store.url = routes.pathForRoute; store.url('user')` }, 'a.ts:2 may mean'],
    [{ 'a.tsx': `<store.Menu url={routes.pathForRoute} />; store.url('user')` }, 'a.tsx:2 may mean'],
    [
      { 'a.ts': `class Links { to(name) { return routes.pathForRoute(name) } }; store.links.to('user')` },
      'a.ts:2 may mean',
    ],
  ])('%j', (code, reason) => expect(() => rename(code)).toThrow(reason))

  test.each([
    [
      { 'package.json': '{ "scripts": { "a": "uri-for-route export app.ts --only user" } }' },
      '"user" at package.json:1',
    ],
    [
      { 'package.json': '{ "scripts": { "a": "uri-for-route export app.ts --except=\\"us*\\"" } }' },
      '"us*" at package.json:1',
    ],
    [{ 'a.pug': `a(href=linkTo({ name: 'user' }))` }, 'a.pug:1'],
    [{ 'local.js': `if (match.name === 'user') deny()` }, 'local.js:1'],
    [{ 'menu.yaml': 'items:\n  - user' }, 'by way of menu.yaml'],
  ])('for the unread file %j', (unread, reason) => {
    expect(() => rename({ 'a.njk': '{{ pathForRoute(item) }}' }, 'member', unread)).toThrow(reason)
  })

  test.each(['', '/a', 'a b', 'a*', '__proto__'])('for the new name %j', (name) => {
    expect(() => rename('', name)).toThrow('a new name cannot')
  })
})

const dotted = await navigatorOn({
  'app.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().add({ 'login.get': 'GET /login', user: 'GET /u', 'user.edit': 'GET /e' })`,
})

test('a key that only begins with the old name or the new one is another name', () => {
  const code = (name) => ({ 'a.ts': `import { routes } from './app.js'; routes.match(p)?.name === '${name}'` })
  expect(dotted.at('app.ts', "'log‸in.get'", code('login.get')).renamed('login')).toMatchObject(code('login'))
  expect(dotted.at('app.ts', 'us‸er:', code('user')).renamed('me')['app.ts']).toContain("me: 'GET /u', 'user.edit'")
})

test('the handler of an inline route is followed, wherever it is declared', () => {
  const code = (name) => ({ 'show.ts': `export const show = (ctx, it) => ctx.text(it.${name}.slice(1))` })
  const rename = (name) => inline.at('app.ts', "'us‸er'", code(name)).renamed('member')
  expect(() => rename('name')).toThrow('show.ts:1 would give another result')
  expect(rename('params.id')['app.ts']).toContain("'member'")
})

test("a key gets the file's quotes where it needs them, and a shorthand keeps its value", () => {
  const code = (key) => `// it's\nconst user = "a"; ({ ${key} })[routes.match(user).name]`
  const files = { 'a.js': `import { routes } from "./app.js"\n${code('user')}` }
  expect(at('app.ts', "'us‸er'", files).renamed('user.show')['a.js']).toContain(code('"user.show": user'))
})

test("a test's own table, and data that no template can reach, stop nothing", () => {
  const own = `import { defineRoutes } from 'uri-for-route'; defineRoutes().get('user', '/u')`
  const code = { 'a.test.ts': own, 'a.njk': `{{ pathForRoute('§') }}` }
  expect(rename(code, 'member', { 'menu.yaml': '- user' })).toMatchObject(filesOf(code, 'member'))
})
