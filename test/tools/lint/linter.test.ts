// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { defineRoutes } from 'uri-for-route'
import { expect, test } from 'vitest'
import { createLinter } from '../../../dist/tools/lint/linter.js'
import { loadTables } from '../../../dist/tools/load/load.js'
import { project } from '../../support/lint.js'

const table = defineRoutes().add({
  'users.list': { route: 'GET /users', query: { sort: 'Str=name' } },
  'users.show': 'GET /users/:id[Int]',
  home: 'GET /',
})

async function open(files) {
  const { folder, write } = project({ 'routes.json': JSON.stringify(table.toManifest()), ...files })
  const at = (name) => join(folder, name)
  const loaded = await loadTables(at('routes.json'), undefined)
  const linter = createLinter(loaded, { root: folder, tableFile: 'routes.json', ignore: [], public: [] })
  for (const name of Object.keys(files)) linter.setFile(at(name))
  const textAt = ({ file, start, end }) => linter.textOf(file).slice(start, end)
  const messages = (name) => linter.findingsOf(at(name)).map(({ message }) => message)
  const links = (name) =>
    linter
      .linksOf(at(name))
      .map((link) => [textAt(link), link.routes.map((route) => route.name).join(), ...[link.doubt ?? []].flat()])
  return { linter, at, write, textAt, messages, links }
}

test.each([
  ['a.ts', "pathForRoute('home'); fetch(`/users/${id}`)"],
  ['a.njk', '{{ pathForRoute( "home" ) }}<a href="/users/{{ id }}">'],
  ['a.hbs', `{{pathForRoute 'home'}}<a href="/users/{{ id }}">`],
  ['a.ejs', `é😀\r\n<%= pathForRoute('home') %><a href="/users/<%= id %>">`],
  ['a.js', String.raw`linkTo({ name: 'home' }); page = "<a href=\"/users/4\">"`],
])('a link in %s has the range of its literal', async (name, text) => {
  const { links } = await open({ [name]: text })
  expect(links(name)).toEqual([
    ['home', 'home'],
    [/\/users\/[^`"\\]*/.exec(text)?.[0], 'users.show'],
  ])
})

test('a path keeps its range when a base is put in front of it', async () => {
  const { links } = await open({ 'a.ts': "axios.create({ baseURL: '/users' }).get('/4'); navigate('/users/:id')" })
  expect(links('a.ts')).toEqual([
    ['/4', 'users.show'],
    ['/users/:id', 'users.show'],
  ])
})

test("links by name show that a menu's other entries are links", async () => {
  const entries = ["pathForRoute('home')", "pathForRoute('users.list')", "'/gone'"].map((href) => `{ href: ${href} }`)
  const { messages } = await open({ 'a.ts': `const menu = [${entries}]` })
  expect(messages('a.ts')).toEqual(['no route takes "/gone"'])
})

test('a computed name and an untraced holder are listed with the routes that they may mean', async () => {
  const { links } = await open({ 'a.ts': "pathForRoute(`users.${x}`); thing.redirect('home'); res.redirect('back')" })
  expect(links('a.ts')).toEqual([
    ['users.${x}', 'users.list,users.show', 'computed'],
    ['home', 'home', 'holder'],
  ])
})

test('the names of handlers and guards are links', async () => {
  const { links } = await open({ 'a.ts': "createApp(routes).use(['users.*', 'home'], auth).handle('home', show)" })
  expect(links('a.ts')).toEqual([
    ['users.*', 'users.list,users.show'],
    ['home', 'home'],
    ['home', 'home'],
  ])
})

test('an unknown name has its range and the nearest name', async () => {
  const { linter, at, textAt } = await open({ 'a.ts': '' })
  linter.setFile(at('a.ts'), "\uFEFF\r\npathForRoute('users.lst')")
  const [finding] = linter.findingsOf(at('a.ts'))
  expect([textAt(finding), finding.suggestedName, finding.line]).toEqual(['users.lst', 'users.list', 2])
})

test('a file follows the constants that it imports, as they are edited, deleted and created', async () => {
  const { linter, at, write, textAt, messages, links } = await open({
    'a.ts': "import { NAME } from './index.js'; pathForRoute(NAME)",
    'index.ts': "export * from './names.js'",
    'names.ts': "export const NAME = 'home'",
  })
  expect(links('a.ts')).toEqual([['NAME', 'home']])
  expect(linter.linksOf(at('a.ts')).map(({ constant }) => constant && textAt(constant))).toEqual(['home'])

  linter.setFile(at('names.ts'), "export const NAME = 'gone'")
  expect(messages('a.ts')).toEqual([expect.stringMatching(/"gone".* \(from names.ts:1\)/)])

  rmSync(at('names.ts'))
  linter.dropFile(at('names.ts'))
  expect(links('a.ts')[0][2]).toBe('computed')

  write('names.ts', "export const NAME = 'users.list'")
  linter.setFile(at('names.ts'))
  expect(links('a.ts')).toEqual([['NAME', 'users.list']])
})

test('a new table changes the findings', async () => {
  const { linter, at, write, messages } = await open({ 'a.ts': "pathForRoute('about')" })
  expect(messages('a.ts')).toHaveLength(1)
  write('routes.json', JSON.stringify(table.get('about', '/about').toManifest()))
  linter.setTable(await loadTables(at('routes.json'), undefined))
  expect(messages('a.ts')).toEqual([])
})

test('a query key with a default may be left out, but not be empty', async () => {
  const { messages } = await open({
    'a.ts': "pathForRoute('users.list'); pathForRoute('users.list', {}, { sort: '' })",
  })
  expect(messages('a.ts')).toEqual([expect.stringContaining('which would read as its default')])
})
