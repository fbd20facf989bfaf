// Generated links are run before and after `lint --fix`, and must write the same text.
import { transformSync } from 'esbuild'
import { Eta } from 'eta'
import fc from 'fast-check'
import { html } from 'hono/html'
import { jsx } from 'hono/jsx'
import nunjucks from 'nunjucks'
import { expect, test } from 'vitest'
import { fixIn, SMALL_CONFIG } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().add({
  home: 'GET /',
  one: 'GET /a/:x',
  two: 'GET /b/:x/c/:y[Int]',
  maybe: 'GET /c/:x?',
  pair: 'GET /d/:x.:y',
  list: 'GET /e/**',
  slash: 'GET /f/*/',
  find: { route: 'GET /g/:x', query: { q: 'Str?', page: 'Int=1', tag: 'Str[]', ids: 'Int[,]' } },
  word: { route: { en: 'GET /h/:x', fr: 'GET /i/:x' } },
}).with({ base: '/app' })
export const { pathForRoute } = routes
`
const SHAPES = [
  '/',
  '/a/_',
  '/a/_',
  '/a/v_',
  '/a/_-_',
  '/b/_/c/#',
  '/c/_',
  '/c/',
  '/d/_._',
  '/e/_/_',
  '/f/_/',
  '/g/_',
  '/h/_',
  '/i/_',
]

/** Code stands between `‹` and `›`. */
const number = fc.constantFrom<string>('1', '7', '007', '‹n›', '‹n›', '‹digits›')
const value = fc.oneof(
  number,
  fc.constantFrom('x', 'x', 'a%20b', 'a+b', '%7E', 'é', '%C3%A9', 'a:b', '‹row.id›', '‹row.id›', '‹row.objectId›'),
  fc.constant('‹encodeURIComponent(text)›'),
)
const pair = fc.oneof(
  fc.tuple(fc.constantFrom('q', 'tag', '2'), fc.oneof(value, fc.constantFrom('', 'true', '‹text›'))),
  fc.tuple(fc.constantFrom('page', 'ids'), number),
)
const urls = fc
  .record({
    shape: fc.constantFrom(...SHAPES),
    values: fc.tuple(value, value),
    count: number,
    pairs: fc.oneof(fc.array(pair, { maxLength: 0 }), fc.array(pair, { maxLength: 3 })),
    and: fc.constantFrom<string>('&', '&amp;'),
    hash: fc.constantFrom('', '', '', '', '#top', '#n‹n›', '#‹text›', '#'),
  })
  .map(({ shape, values, count, pairs, and, hash }) => {
    const rest = [...values]
    const path = shape.replace('#', count).replaceAll('_', () => rest.shift() as string)
    return `/app${path}${pairs.length ? '?' : ''}${pairs.map((each) => each.join('=')).join(and)}${hash}`
  })

const holes = (url, open, close) => url.replaceAll('‹', open).replaceAll('›', close)
const script = (body) => `import { html } from 'hono/html'
export const page = (c, n: number, digits: string, text: string, row) => ${body}\n`
const FORMS = [
  ['tsx', (url) => script(`c.redirect(\`${holes(url, '${', '}')}\`)`)],
  ['tsx', (url) => script(`c.redirect('${holes(url, "' + ", " + '")}')`)],
  ['tsx', (url) => script(url.includes('‹') ? `<a href={\`${holes(url, '${', '}')}\`} />` : `<a href="${url}" />`)],
  ['tsx', (url) => script(`html\`<a href="${holes(url, '${', '}')}">\``)],
  ['tsx', (url) => script(`html\`<script>fetch('${holes(url, '${', '}')}')</script>\``)],
  ['tsx', (url) => script(`c.html(\`<a href='${holes(url, '${', '}')}'>\`)`)],
  ['eta', (url) => `<%= pathForRoute('home') %><a href="${holes(url, '<%= ', ' %>')}">`],
  [
    'njk',
    (url) =>
      `{{ pathForRoute('home') }}<a href="${holes(url, '{{ ', ' }}').replaceAll('encodeURIComponent(text)', 'text | urlencode')}">`,
  ],
] as const

const cases = fc
  .sample(fc.tuple(fc.constantFrom(...FORMS), urls), { seed: 26, numRuns: 800 })
  .map(([[extension, write], url], index) => [`case${index}.${extension}`, write(url)])
const { folder, read, load } = project({
  ...Object.fromEntries(cases),
  'routes.ts': TABLE,
  'tsconfig.json': SMALL_CONFIG,
})

// A link also escapes `!'()*`, which `encodeURIComponent` does not, and rejects a segment that is empty or dots.
const data = fc.record({
  n: fc.nat(12),
  digits: fc.nat().map(String),
  text: fc.string({ unit: fc.constantFrom(...'a1 /?#&=%+,.é"<'), maxLength: 4 }).map((text) => `${text}z`),
  row: fc.record({ id: fc.oneof(fc.uuid(), fc.nat()), objectId: fc.constant({ toString: () => '65a1' }) }),
})

function rendererOf(file, text, pathForRoute) {
  if (file.endsWith('njk')) return (values) => nunjucks.renderString(text, { ...values, pathForRoute })
  if (file.endsWith('eta'))
    return (values) => new Eta({ useWith: true }).renderString(text, { ...values, pathForRoute })
  const body = text.slice(text.indexOf('=> ') + 3)
  const plain = body[0] === '<' ? transformSync(body, { loader: 'jsx', jsxFactory: 'jsx' }).code : body
  const code = `(c, n, digits, text, row) => ${plain}`
  const page = new Function('html', 'jsx', 'pathForRoute', `return ${code}`)(html, jsx, pathForRoute)
  return ({ n, digits, text, row }) => `${page({ redirect: String, html: String }, n, digits, text, row)}`
}

test('a fixed link writes what it wrote before, and a second run changes nothing', async () => {
  await fixIn(folder)
  const { pathForRoute } = await load('routes.ts')
  const changed = cases.filter(([file, text]) => read(file) !== text)
  for (const [file, text] of changed) {
    const [before, after] = [text, read(file)].map((each) => rendererOf(file, each, pathForRoute))
    for (const values of fc.sample(data, { seed: 26, numRuns: 8 }))
      expect(after(values), read(file)).toBe(before(values))
  }
  expect(changed.length).toBeGreaterThan(cases.length / 5)
  expect((await fixIn(folder)).files).toBe(0)
})
