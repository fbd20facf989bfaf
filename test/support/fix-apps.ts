// Generated apps with hand-written links, for `lint --fix` to rewrite.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import fc from 'fast-check'

const json = JSON.stringify
const COMPILER = { lib: ['es5'], noResolve: true, strict: true, jsx: 'react-jsx', jsxImportSource: 'hono/jsx' }
const withPaths = (paths) => json({ compilerOptions: { ...COMPILER, paths } })

/** Each way to import `src/NAME` from a folder, with the files that it needs. */
const ALIASES = {
  relative: { of: (name, up) => `${up}${name}.js`, files: {} },
  paths: { of: (name) => `@/${name}`, files: { 'tsconfig.json': withPaths({ '@/*': ['./src/*'] }) } },
  imports: {
    of: (name) => `#app/${name}`,
    files: { 'package.json': json({ type: 'module', imports: { '#app/*': './src/*.tsx' } }) },
  },
  referenced: {
    of: (name) => `app/${name}`,
    files: {
      'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': withPaths({ 'app/*': ['./src/*'] }),
    },
  },
}

/** Each way to put the shop into the table, with the start of its paths. */
const PLACES = {
  merged: { code: '.merge(shop)', path: '' },
  prefixed: { code: ".prefix('/shop', shop, { name: 'shop.' })", path: '/shop' },
  'under a param': { code: ".prefix('/t/:team', shop, { name: 'team.' })", path: '/t/‹row.id›' },
}

/** Code stands between `‹` and `›`. */
const text = fc.constantFrom(
  ...['x', '4', '007', 'a%20b', 'a+b', '%E2%80%99', '%25%3E', '%27', '%5C', 'true', 'é'],
  ...['‹row.id›', '‹n›', '‹text›', '‹text›', '‹encodeURIComponent(text)›', 'v‹n›'],
)
const number = fc.constantFrom('1', '02', '‹n›', '‹n - 1›', '‹n + 1›', '‹row.id›')
const path = fc.oneof(
  fc.constant('/books'),
  text.map((id) => `/books/${id}`),
  number.map((id) => `/orders/${id}`),
  number.map((page) => `/list?page=${page}`),
  text.map((id) => `/files/a/${id}`),
  text.map((id) => `/@${id}`),
  fc.tuple(fc.constantFrom('q', 'a-b', 'none'), text).map(([key, value]) => `/books?${key}=${value}`),
  text.map((hash) => `/books#${hash}`),
)

const holes = (url, open = '${', close = '}') => url.replaceAll('‹', open).replaceAll('›', close)

const IN_SCRIPTS = [
  (url) => `<a href={\`${holes(url)}\`} />`,
  (url) => `<a href={'${holes(url, "' + (", ") + '")}'} />`,
  (url) => `html\`<a href="${holes(url)}">\``,
  (url) => `html\`<script>fetch('${holes(url)}')</script>\``,
  (url) => `\`<a href="${holes(url)}">\``,
  (url) => `Object.keys({ '<a href="${holes(url, '', '').replace(/\W+$/, '')}">': 1 })`,
  (url) => `inline(() => { location.href = \`${holes(url)}\` })`,
]

export const appPlan = fc.record({
  alias: fc.constantFrom(...Object.keys(ALIASES)),
  place: fc.constantFrom(...Object.keys(PLACES)),
  base: fc.constantFrom('', '/app', 'https://example.com/app'),
  hasModule: fc.boolean(),
  hasCircle: fc.boolean(),
  hasDefaults: fc.boolean(),
  exportsFunction: fc.boolean(),
  links: fc.array(fc.tuple(fc.constantFrom(...IN_SCRIPTS), path), { minLength: 30, maxLength: 30 }),
  templateLinks: fc.array(path, { minLength: 10, maxLength: 10 }),
})

/** The app's default export takes `{ n, text, row }` as its bindings, and shows every link at `page`. */
export function buildApp(plan) {
  const alias = ALIASES[plan.alias]
  const mount = plan.base && '/app'
  const urlOf = (tail) => mount + PLACES[plan.place].path + tail
  const settings = { base: plan.base || undefined, defaults: plan.hasDefaults ? { sort: 'new' } : undefined }
  const anchors = (write) => plan.templateLinks.map((tail) => `<a href="${write(urlOf(tail))}">`).join('\n')
  const files = {
    'package.json': json({ type: 'module' }),
    'tsconfig.json': withPaths({}),
    ...alias.files,
    'src/routes.tsx': `import { defineRoutes } from 'uri-for-route'
${plan.hasCircle ? `import '${alias.of('views/menu', './')}'` : ''}
export const shop = defineRoutes().add({
  books: 'GET /books',
  book: 'GET /books/:id',
  order: 'GET /orders/:id[Int]',
  list: { route: 'GET /list', query: { page: 'PositiveInt?', sort: 'Str?' } },
  file: 'GET /files/**',
  user: 'GET /@:name',
})
export const routes = defineRoutes().get('page', '/page')${PLACES[plan.place].code}.with(${json(settings)})
${plan.exportsFunction ? 'export const { pathForRoute } = routes' : ''}
`,
    // Its link is made as it loads, when a table in a circle with it is not there yet.
    'src/views/menu.tsx': `export const menu = <a href="${mount}/page" />\n`,
    'src/views/inline.tsx': 'export const inline = (run) => `<script>(${run})()</script>`\n',
    'src/views/page.tsx': `import { html } from 'hono/html'
import { inline } from '${alias.of('views/inline', '../')}'

export const page = (n: number, text: string, row: { id: string }) => [
${plan.links.map(([write, tail]) => `  ${write(urlOf(tail))},`).join('\n')}
]
`,
    'src/views/page.eta': `<%= pathForRoute('page') %>\n${anchors((url) => holes(url, '<%= ', ' %>'))}`,
    'src/views/page.njk': `{{ pathForRoute('page') }}\n${anchors((url) => holes(url, '{{ ', ' }}').replaceAll('encodeURIComponent(text)', 'text | urlencode'))}`,
    'src/app.tsx': `import { routes, shop } from '${alias.of('routes', './')}'
import { Eta } from 'eta'
import { Hono } from 'hono'
import nunjucks from 'nunjucks'
import { createApp, defineHandlers } from 'uri-for-route/hono'
import { menu } from '${alias.of('views/menu', './')}'
import { page } from '${alias.of('views/page', './')}'
import eta from './views/page.eta'
import njk from './views/page.njk'

const server = createApp(routes).handle('page', (c, { pathForRoute }) => {
  const data = { ...c.env, pathForRoute }
  const templates = [new Eta({ useWith: true }).renderString(eta, data), nunjucks.renderString(njk, data)]
  return c.html([menu, ...page(data.n, data.text, data.row), ...templates].join('\\n'))
})
const leave = (c) => c.redirect('${mount}/page')
${
  plan.hasModule
    ? 'server.handleAll(shop.list().reduce((all, { name }) => all.handle(name, leave), defineHandlers(shop)))'
    : 'for (const { name } of routes.list().slice(1)) server.handle(name, leave)'
}
export default new Hono().route('${mount || '/'}', server.toApp())
`,
  }
  return { files, paths: [`${mount}/page`, urlOf('/books').replace('‹row.id›', '7')] }
}
