// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// The rarer forms that a link, its method or its table may take.
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { lintCases } from '../../support/lint.js'

const table = defineRoutes()
  .get('home', '/')
  .post('save', '/save')
  .get('user', '/users/:id[PositiveInt]')
  .get('file', '/files/*')
  .get('flag', '/flags/:on[Bool]/set')
  .get('tab', '/tabs/:tab[Enum[new,top]]/all')
  .get('pair', '/pairs/:a/:b')
  .get('shop.cart', '/shop/:tenant/cart')
const files = { 'routes.json': JSON.stringify(table.toManifest()) }
const cases = (rows) => lintCases(files, ['routes.json'], rows)

const DEAD = 'error no route takes "/dead'
const UNKNOWN = 'error no route is named "dead"'
const FINE = 'warning'

describe('values', () =>
  cases([
    ['js', "fetch(given ?? '/dead')", DEAD],
    ['js', "pathForRoute('user', { id: -1 }); pathForRoute('user', { id: -a })", 'id cannot be -1'],
    ['js', "pathForRoute('user', { id: 0n })", 'id cannot be 0'],
    ['js', "pathForRoute('pair', 4)", 'cannot be a bare value'],
    ['js', "pathForRoute('home', {}, 'a=1')", 'the query must be a plain object'],
    ['js', "pathForRoute('file', { splat: [...parts] }); pathForRoute('user', { id() {} })"],
    ['js', "for (const name of ['home', 'dead']) pathForRoute(name)", UNKNOWN],
    ['js', "window.pathForRoute('dead'); url('dead')", UNKNOWN],
    ['js', 'fetch(`/flags/t${a}/set`); fetch(`/flags/x${a}/set`)', FINE, 'no route takes "/flags/x'],
    ['js', 'fetch(`/tabs/n${a}/all`); fetch(`/tabs/x${a}/all`)', FINE, 'no route takes "/tabs/x'],
    ['js', 'const to = \'/dead\'; page = `<a href="${to}">`', DEAD],
    ['js', 'sql`<a href="/dead">`; String.raw`<a href="/dead/raw">`', `${DEAD}/raw`],
    ['jsx', "<script>{`fetch('/dead')`}</script>", DEAD],
    ['js', "createRoute({ path: '/a', responses: { to: '<a href=\"/dead\">' } })"],
    ['njk', "{{ pathForRoute('user', { id: -1 }) }}", 'id cannot be -1'],
    ['njk', "{{ pathForRoute('file', ['a', 'b']) }}", 'splat needs a list of 1'],
    ['njk', `<a href="{{ ('/dead' if a else '/') }}">`, DEAD, FINE],
    ['njk', '<a href="/users/{{ user.id }}">', 'user.id'],
    ['svelte', "<script>const all = [{ to: '/dead' }]</script>{#each all as { to }}<a href={to}>{/each}", DEAD],
    ['svelte', `{'<a href="/dead">'}<a title="\`" href="/dead/1">`, `${DEAD}/1`],
  ]))

describe('methods', () =>
  cases([
    ['js', "fetch('/save', { [key]: 'POST' }); fetch('/save', { method() {} })", FINE, FINE],
    ['js', "const a = { ...b }, b = { ...a }; fetch('/save', a)", FINE],
    ['js', "const post = { method: 'POST' }; fetch('/', { ...post, body })", 'fetch sends POST'],
    ['html', '<form method="post" action="/"><my-fields></my-fields></form>', 'sends POST'],
    ['html', '<form method="post" action="/"><input name="_method"></form>', FINE],
  ]))

describe('wrappers', () =>
  cases([
    ['js', "const listen = (path) => new EventSource(path); listen('/dead')", DEAD],
    ['js', "function show(path) { location.href = path }; show('/dead')", DEAD],
    ['js', "const load = (base) => fetch(`${base}/4`); load('/users')"],
    ['js', "const api = new Hono().basePath('/v1'), client = api.use(log); await client.get('/dead')"],
  ]))

describe('tables as their source declares them', () => {
  const imports = `import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
`
  const using = (chain, call, ...findings) => ['ts', `${imports}const shop = ${chain}\n${call}`, ...findings]
  // A feature knows its routes by their short names, and does not give the keys of its prefix.
  const calls = "shop.pathForRoute('cart'); shop.pathForRoute('dead')"
  cases([
    using("defineRoutes().add({ cart: 'GET /cart' })", calls, UNKNOWN),
    using("defineRoutes().add({ cart: { route: 'GET /cart' } })", calls, UNKNOWN),
    using("defineRoutes().merge(defineRoutes().get('cart', '/cart'))", calls, UNKNOWN),
    using("defineRoutes().prefix('', (group) => { return group.get('cart', '/cart') })", calls, UNKNOWN),
    using("createApp(defineRoutes().get('cart', '/cart')).routes", calls, UNKNOWN),
    using("defineRoutes().get('cart', '/cart').get(name, '/a')", calls),
    using("defineRoutes().get('cart', '/cart').add({ ...more })", calls),
    using("defineRoutes().get('cart', '/cart').add({ [name]: 'GET /a' })", calls),
    using("defineRoutes().get('cart', '/cart').merge(other)", calls),
    using('0', "const a: RouteHandler<typeof b, 'home'> = (x, y) => y.redirect('dead')", UNKNOWN),
    using('0', "const a = ((x, y) => y.redirect('dead')) satisfies RouteHandler<typeof b, 'home'>", UNKNOWN),
    using('0', "import { createClient } from 'redis'; createClient().request('dead')"),
    using('0', "import kit from 'kit'; kit.forms.formFor('dead')"),
  ])
})
