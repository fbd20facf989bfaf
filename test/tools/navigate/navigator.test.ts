// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { expect, test } from 'vitest'
import { relocate } from '../../../dist/tools/navigate/span.js'
import { navigatorOn } from './support.js'

const MANY = Array.from({ length: 10 }, (_, index) => `.get('many.${index}', '/many/${index}')`).join('')
const FILES = {
  'group.ts': `import { defineRoutes } from 'uri-for-route'
export const inner = defineRoutes().get('show', '/:id')`,
  'routes.ts': `import { defineRoutes } from 'uri-for-route'
import { inner } from './group.js'
export const group = (table) => table.prefix('/notes', inner, { name: 'notes.' })`,
  'table.ts': `import { defineRoutes } from 'uri-for-route'
import { group } from './routes.js'
export const routes = group(defineRoutes())${MANY}
  .get('user', '/users/:id[Int]', { query: { 'sort-by': 'Str?' } })
  .get('file', '/files/*/:name?')
  .get('a\`b', '/tick')`,
  'app.ts': `import { Hono } from 'hono'
import { createApp } from 'uri-for-route/hono'
import { routes } from './table.js'
const pages = { show(c) { return c.text('') } }
const wrap = (handler) => (c) => handler(c)
let served = createApp(routes).handle('user', pages.show).handle('file', wrap(pages.show))
for (const { name } of routes.list()) if (name !== 'user' && name !== 'file') served = served.handle(name, pages.show)
export default new Hono().get(/* a comment */ '/plain', pages.show).route('/', served.toApp())`,
}
const { at } = await navigatorOn(FILES)
const inFile = (file, marked) => at(file, marked, { [file]: marked.replace('‸', '') })

test.each([
  ['a.ts', 'fetch(`/us‸ers/${id}`)', ['table.ts user']],
  ['a.ts', 'fetch(`/users/${i‸d}`)', []],
  ['a.ts', "fetch('/users/' + i‸d)", []],
  ['a.njk', '<a href="/users/{{ i‸d }}"></a>', []],
  ['a.ts', "fetch('/pl‸ain')", ['app.ts /plain']],
  ['a.ts', "// routes.pathForRoute('us‸er')", []],
  ['a.ts', 'const page = `<a href="{{ pathForRoute(\'us‸er\') }}">`', ['table.ts user']],
])('the definition in %s of %s', (file, marked, wanted) => expect(inFile(file, marked).definition()).toEqual(wanted))

test("the implementation is an object's method, or the call that wraps a handler", () => {
  expect(at('table.ts', "get('us‸er'").implementation()).toEqual(["app.ts show(c) { return c.text('') }"])
  expect(at('table.ts', "get('fi‸le'").implementation()).toEqual(['app.ts wrap(pages.show)'])
})

test('a key that is looked up by a name is a reference', () => {
  const code = "import { routes } from './table.js'\nconst titles = { user: 'User' }\ntitles[matchFor(c, routes).name]"
  expect(at('table.ts', "get('us‸er'", { 'a.ts': code }).references()).toContain('a.ts user')
})

test('a hover lists eight routes at most, and keeps a backtick inside its code', () => {
  const many = inFile('a.ts', "import { routes } from './table.js'\nroutes.isCurrent('/', 'ma‸ny.*')").hover()
  expect(many).toMatch(/many\.7.*And 2 more routes\.$/s)
  expect(inFile('a.njk', '<a href="/ti‸ck"></a>').hover()).toContain('Route `` a`b ``')
})

test.each([
  ['a.njk', "{{ pathForRoute('file', { ‸", ['name', 'splat']],
  ['a.njk', "{{ pathForRoute('user', {}, { ‸", ["'sort-by'"]],
  ['a.njk', "{{ pathForRoute('user', {}, { '‸", ['sort-by']],
  ['a.hbs', '{{pathForRoute "user" ‸', ['id', 'sort-by']],
  ['a.hbs', '{{pathForRoute "user" id=‸', undefined],
  ['a.ejs', "<%= pathForRoute('user', ‸", undefined],
  ['a.vue', '<a :href="pathForRoute(\'‸', undefined],
])('the completions in %s of %s', (file, marked, wanted) => expect(inFile(file, marked).completions()).toEqual(wanted))

test('a route whose name we made up is not completed', () => {
  expect(inFile('a.njk', "{{ pathForRoute('‸").completions()?.join()).not.toContain('plain')
})

test('a rename waits for a file that groups routes to be saved', () => {
  const unsaved = { 'routes.ts': FILES['routes.ts'].replace("'notes.'", "'other.'") }
  expect(() => at('group.ts', "'sh‸ow'", unsaved).renamed('view')).toThrow('routes.ts has changed')
})

test('a piece that was deleted is not found in its look-alike', () => {
  const before = "get('a'); log('a')"
  expect(relocate({ file: '', start: 5, end: 6 }, before, `\n${before}`)).toMatchObject({ start: 6 })
  expect(relocate({ file: '', start: 5, end: 6 }, before, "get('b'); log('a')")).toBeUndefined()
})
