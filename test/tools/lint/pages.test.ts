// Links to lenient routes, and to routes under a map of prefixes.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { describe } from 'vitest'
import { fixCases } from '../../support/fix.js'
import { lintCases } from '../../support/lint.js'
import { table } from '../../support/loose.js'

const files = {
  'blog.ts': `import { defineRoutes } from 'uri-for-route'
export const blog = defineRoutes()
  .get('list', '/posts', { query: { page: 'PositiveInt=1', ids: 'Int[]' }, lenient: true, was: ['/blog'] })
  .get('find', '/find', { query: { q: 'Int' }, lenient: true })
  .get('about', { en: '/about', de: '/ueber' })
export const shop = defineRoutes().get('cart', { en: '/cart', de: '/korb' })`,
  'routes.ts': `import { defineRoutes } from 'uri-for-route'
import { blog, shop } from './blog.js'
export const routes = defineRoutes()
  .prefix({ en: '', de: '/de' }, blog, { name: 'blog.' })
  .prefix({ en: '', de: '/de' }, (t) => t.get('user', '/users/:id[Int]'))
  .prefix('/shop', shop, { name: 'shop.' })`,
}
const call = (code) => `import { routes } from './routes.js'\nimport { blog } from './blog.js'\n${code}`
const inModule = (name, code) => `import { defineHandlers } from 'uri-for-route/hono'
import { ${name} } from './blog.js'
defineHandlers(${name}).handle('${name === 'blog' ? 'list' : 'cart'}', (c, route) => ${code})`
const NO_LOCALE = 'the parameter locale is missing'

describe('lint', () => {
  lintCases(
    files,
    ['routes.ts'],
    [
      ['html', '<a href="/de/posts?page=abc">', 'warning blog.list (/de/posts, locale de): a value is ignored'],
      ['html', '<a href="/posts?ids=1&ids=x">', 'is ignored, since the query key "ids" cannot be "x"'],
      ['html', '<a href="/blog?page=0">', 'warning blog.list (/blog, old spec): a value is ignored'],
      ['html', '<a href="/find?q=x&q=4">', 'warning blog.find'],
      ['html', '<a href="/find?q=x">', 'error blog.find'],
      ['html', '<a href="/find">', 'error blog.find (/find, locale en): the query key "q" is missing'],
      ['html', '<a href="/de/posts?page=2">', "use pathForRoute('blog.list', { locale: 'de' }, { page: 2 })"],
      ['njk', '<a href="/posts?page={{ page }}">', 'is written by hand'],
      ['ts', call("routes.pathForRoute('blog.list', { locale: 'de' }, { page: 'abc' })"), 'error blog.list'],
      ['ts', call("routes.pathForRoute('blog.list')"), NO_LOCALE],
      ['ts', call("routes.pathForRoute('user', 4)"), NO_LOCALE],
      ['ts', call("routes.pathForRoute('user', { id: 4, locale: 'de' })")],
      ['ts', call("blog.pathForRoute('list')")],
      ['ts', call("blog.pathForRoute('about')"), NO_LOCALE],
      ['ts', inModule('blog', "route.pathForRoute('list') + route.pathForRoute('about')")],
      ['ts', inModule('shop', "route.pathForRoute('cart')"), NO_LOCALE],
      ['njk', "{{ pathForRoute('list') }} {{ pathForRoute('about') }}"],
      ['njk', "{{ pathForRoute('user', 4) }}", NO_LOCALE],
    ],
  )
})

describe('lint --fix', async () => {
  const query = { n: 'Int?', q: 'Str?', on: 'Bool?' }
  const routes = table().prefix({ en: '', de: '/de' }, (t) => t.get('list', '/list', { query, lenient: true }))
  const link = (url, type = 'string') => ({ 'a.tsx': `export const a = (v: ${type}) => <a href={\`${url}\`} />` })
  await fixCases(routes, [
    ['a valid value', link('/de/list?n=2'), "pathForRoute('list', { locale: 'de' }, { n: 2 })"],
    ['an invalid value', link('/de/list?n=abc'), 'href={`/de/list?n=abc`}'],
    ['an invalid value beside a hole', link('/list?n=${v}&n=abc', 'number'), /./],
    ['a value that may be invalid', link('/list?n=${v}', 'number'), /ignores v if it is invalid/],
    ['any text', link('/list?q=${encodeURIComponent(v)}'), '{ q: v }'],
  ])
})
