// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { describe } from 'vitest'
import { moduleOf } from '../../support/cli.js'
import { lintCases } from '../../support/lint.js'

const routes = `import { defineRoutes } from 'uri-for-route'
const Even = { parse: (text) => (text % 2 === 0 ? +text : undefined), format: String }
export const routes = defineRoutes({ types: { Even } })
  .get('home', '/')
  .get('user', '/user/:id[Int]')
  .delete('user.remove', '/user/:id[Int]')
  .post('logout', '/logout')
  .get('archive', '/archive/:year[Int]?/:month[Int]?')
  .get('file', '/file/*.*')
  .get('docs', '/docs/**')
  .get('pair', '/pair/:n[Even]')
  .get('help', '/:lang[Enum[en,fr]]/help')
  .get('search', '/search', { query: { q: 'Str', page: 'Int?', ids: 'Int[]' } })
  .get('legacy', /^\\/old\\/\\d+$/)
  .with({ defaults: { lang: 'en' } })`

const imports = `import { routes } from './routes.js'
import { createApp, linksFor, signerFor } from 'uri-for-route/hono'
import { createClient } from 'uri-for-route/client'
import { createSigner } from 'uri-for-route/signed'
`

const UNKNOWN = 'error no route is named "usr"; did you mean `user`?'

describe('names and arguments', () => {
  lintCases(
    { 'routes.ts': routes },
    ['routes.ts'],
    [
      ['js', "uriForRoute('usr')", UNKNOWN],
      ['js', 'links?.pathForRoute(`usr`)', UNKNOWN],
      ['js', "linkTo({ name: 'usr' })", UNKNOWN],
      ['js', "formFor('usr')", UNKNOWN],
      ['js', "pathForRoute('user')", 'error user (/user/:id[Int]): the parameter id is missing'],
      ['js', "pathForRoute('user', { id: null })", 'id is missing'],
      ['js', "pathForRoute('user', { idd: 4 })", 'there is no parameter "idd"; did you mean `id`?'],
      ['js', "pathForRoute('user', { id, tab })", 'there is no parameter "tab"'],
      ['js', "pathForRoute('user', { id: '4' })", 'the parameter id cannot be "4"; give Int'],
      ['js', "pathForRoute('user', -1.5)", 'cannot be -1.5'],
      ['js', "linkTo({ name: 'user', params: { id: true } })", 'cannot be true'],
      ['js', "pathForRoute('home', 4)", 'the route takes no params'],
      ['js', "pathForRoute('user', [4])", 'params cannot be a list'],
      ['js', "pathForRoute('pair', 3)", 'cannot be 3; give Even'],
      ['js', "pathForRoute('archive', { month: 5 })", 'the parameter year is missing'],
      ['js', "pathForRoute('file', [name])", 'splat needs a list of 2'],
      ['js', "pathForRoute('file', { splat: [a, b, c] })", 'splat needs a list of 2'],
      ['js', "pathForRoute('file', ['a', 'tar.gz'])", 'would not lead back'],
      ['js', "pathForRoute('docs', ['guide'])", 'splat[0] must be a list'],
      ['js', "pathForRoute('help', { lang: 'de' })", 'give Enum[en,fr]'],
      ['js', "pathForRoute('search')", 'the query key "q" is missing'],
      ['js', "pathForRoute('search', {}, { q, pag: 2 })", '"pag" is not declared; did you mean `page`?'],
      ['js', "pathForRoute('search', { q, ids: [1, 'x', n] })", '"ids" cannot be "x"'],
      ['js', "pathForRoute('legacy')", 'a RegExp route has no link'],
      ['js', "formFor('search', {}, { page: 2 })", 'a browser drops ?page=2'],
      ['js', "pathForRoute('usr', { ...row })", UNKNOWN],

      [
        'js',
        "pathForRoute('user', { id }); pathForRoute('user', 4); pathForRoute('user', row); pathForRoute('pair', 2)",
      ],
      ['js', "pathForRoute('help'); pathForRoute('archive'); pathForRoute('docs', [parts]); formFor('search')"],
      ['js', "pathForRoute('search', { q: 'a' }); pathForRoute('search', row); pathForRoute('search', {}, query)"],
      ['js', "pathForRoute('home', {}, { any: 1 }); pathForRoute('docs', [['a/b']], {}, { escape: false })"],
      ['js', "pathForRoute(name); pathForRoute(`us${r}`); pathForRoute('us' + r)"],
      ['js', "pathForRoute(a ? 'x' : 'y')", 'error no route is named "x"', 'error no route is named "y"'],
      ['js', "pathForRoute('user', { ...row }); pathForRoute('user', { [key]: 4 }); pathForRoute('user', ...rest)"],
      ['js', "pathForRoute('file', [...parts]); linkTo({ name: 'user', ...props })"],
      ['js', "// pathForRoute('usr')\n/* pathForRoute('usr') */ log(\"pathForRoute('usr')\")"],
      ['js', "function pathForRoute(page) {}\npathForRoute('usr')"],
      ['js', "import { formFor } from 'forms'\nformFor('usr'); linkTo('usr')"],

      ['js', `table${".get('a', '/a')".repeat(3000)}.pathForRoute('usr')`, UNKNOWN],
      ['ts', "const a = <string>pathForRoute('usr' as const)!", UNKNOWN],
      ['ts', "@Page() class A { @field accessor link = pathForRoute('usr') }", UNKNOWN],
      ['tsx', "const A = <T,>(p: T) => <p title={pathForRoute('usr')} />", UNKNOWN],
      ['cjs', "const { pathForRoute: to } = require('./routes.js').routes\nif (x) return\nto('usr')", UNKNOWN],
      ['eta', "<% for (const u of it.all) { %><%= it.pathForRoute('usr', u) %><% } %>", UNKNOWN],
      ['eta', "<%= '%>' %><%_ ~ it.uriForRoute('usr') -%><% /* it.pathForRoute('no') */ %>", UNKNOWN],
      ['ejs', "<% if (a) { // why %>x<% } else { %><%- pathForRoute('usr'); %><% } %>", UNKNOWN],
      ['ejs', "<%# pathForRoute('usr') %><%%= pathForRoute('usr') %> pathForRoute('usr') <% include foot %>"],
      ['njk', "{% set url = pathForRoute('usr') %}", UNKNOWN],
      ['njk', "{% set a %}{{ 'usr' | pathForRoute }}{% endset %}", UNKNOWN],
      ['njk', "{% cache 60 %}{{ pathForRoute('user', { id: 'x' }) | safe }}{% endcache %}", 'cannot be "x"'],
      ['njk', "{# {{ pathForRoute('usr') }} #}{% raw %}{{ pathForRoute('usr') }}{% endraw %}"],
      ['njk', "{{ pathForRoute('user', id=4) }}{{ pathForRoute('user', { id: a.id | int }) }}"],
      ['html', "<p><%= it.pathForRoute('usr') %></p>", UNKNOWN],
      ['html', "<p><%- pathForRoute('usr') %></p>", UNKNOWN],
      ['html', "<p>{{ pathForRoute('usr') }}</p>", UNKNOWN],
      ['html', "<script type=\"module\">pathForRoute('usr')</script><p>pathForRoute('no')</p>", UNKNOWN],
    ],
  )
})

describe('functions with common names', () => {
  lintCases(
    { 'routes.ts': routes, 'api.js': `${imports}export default createClient(routes)` },
    ['routes.ts'],
    [
      ['js', `${imports}createApp(routes).handle('home', (c, r) => r.redirect('usr'))`, UNKNOWN],
      ['js', `${imports}createApp(routes).handle('home', [auth], (c, { forward }) => forward('usr'))`, UNKNOWN],
      ['ts', `${imports}const h: RouteHandler<typeof routes, 'home'> = (x, y) => y.redirect('usr')`, UNKNOWN],
      ['js', "export const show = (c, route) => route.redirect('user')", 'id is missing'],
      ['js', "export const show = (c, route) => route.redirect('/')", 'no route is named "/"'],
      ['js', `${imports}const { isCurrent } = linksFor(c, routes); isCurrent('usr')`, UNKNOWN],
      ['js', `${imports}routes.isCurrent(url, 'usr.*')`, 'no route is named "usr.*"'],
      ['js', `${imports}routes.isCurrent(url, 'user'); linksFor(c, routes).isCurrent('user.*', { any: 1 })`],
      ['eta', "<%= it.pathForRoute('home') %><%= it.isCurrent('usr') %><%= it.isCurrent('/about') %>", UNKNOWN],
      ['js', `${imports}const signer = createSigner(routes, {}); signer.sign('usr')`, UNKNOWN],
      ['js', `${imports}signerFor(c, signer).sign('user')`, 'id is missing'],
      ['js', "import api from './api.js'\napi.request('usr')", UNKNOWN],
      ['js', "import api from './api.js'\napi.url('usr'); cdn.url('usr')", UNKNOWN],
      ['js', "import api from './api.js'\napi.data('user', { params: { id: 'x' }, signal })", 'cannot be "x"'],
      ['js', "import api from './api.js'\napi.request('home', { method: 'PUT' })", 'request sends PUT, but home'],
      ['js', `${imports}createApp(routes).get('ping', '/ping', (c, r) => r.redirect('ping'))`],
      [
        'js',
        "app.get('/', (req, res) => res.redirect('back')); jwt.sign('usr'); $(a).data('usr'); http.request('usr')",
      ],
      ['js', "import { createClient } from 'redis'\ncreateClient(url).request('usr'); tabs.isCurrent('usr')"],
    ],
  )
})

describe('several tables', () => {
  const files = {
    'posts.ts': moduleOf(
      ".get('list', '/posts').get('show', '/posts/:id[Int]').get('page', '/page/:n').with({ defaults: { n: 1 } })",
    ),
    'other.ts': moduleOf(".get('index', '/').get('status', '/status')"),
    'routes.ts': `import { routes as posts } from './posts.js'
      ${moduleOf(".get('home', '/:lang').get('shop', '/:store/shop').prefix('/org/:org', posts, { name: 'posts.' })")}`,
    'language.js': "setLinkDefaults(c, routes, { lang: c.req.header('accept-language') })",
  }
  const feature = (call) => `import { defineHandlers } from 'uri-for-route/hono'
    import { routes } from './posts.js'
    defineHandlers(routes).use(auth).handle('list', (c, route) => route.${call})`
  lintCases(
    files,
    ['routes.ts'],
    [
      ['js', feature("redirect('show', { id: 1 })")],
      ['js', feature("pathForRoute('show', 1)")],
      ['js', feature("pathForRoute('shw')"), 'no route is named "shw"; did you mean `show`?'],
      ['js', feature("pathForRoute('show')"), 'the parameter id is missing'],
      ['eta', "<%= it.pathForRoute('show', { id: 1 }) %><%= it.pathForRoute('page') %>"],
      ['eta', "<%= it.pathForRoute('posts.show', { id: 1 }) %>", 'the parameter org is missing'],
      [
        'js',
        "import { routes } from './other.js'\nroutes.pathForRoute('status'); linksFor(c, routes).pathForRoute('index')",
      ],
      ['eta', "<%= it.pathForRoute('home') %>"],
      ['eta', "<%= it.pathForRoute('shop') %>", 'the parameter store is missing'],
      ['js', `${imports}routes.pathForRoute('home')`, 'the parameter lang is missing'],
      ['js', `${imports}routes.with({ defaults: { store } }).pathForRoute('shop')`],
    ],
  )
})
