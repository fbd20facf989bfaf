// What is kept between requests has to follow the files and the table.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test, vi } from 'vitest'
import { writeFiles } from '../../support/packed.js'
import { engineOf, navigatorOn } from './support.js'

const table = (name) => `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('user', '/users/:id').get('${name}', '/other')`
const IMPORT = `import { routes } from './app.js'\n`
const HARMLESS = `${IMPORT}export const words = 'match-all list-all' // routes.match(url)`
const GUARD = `${IMPORT}export const isOpen = (url) => routes.match(url)?.name.startsWith('us')`

const { folder, project } = await navigatorOn({
  'app.ts': table('home'),
  'guard.ts': HARMLESS,
  'link.ts': `import { pathForRoute } from './links.js'\nexport const path = pathForRoute('home')`,
  'links.ts': `${IMPORT}export const { pathForRoute } = routes`,
  'page.ejs': `<a href="<%= pathForRoute('about') %>">`,
})

async function save(files) {
  writeFiles(folder, files)
  await project.settle()
}

function rename() {
  const { navigator, linter } = engineOf(project)
  const file = join(folder, 'app.ts')
  return navigator.rename(file, linter.textOf(file).indexOf("'user'") + 1, 'member', [])
}

const routesIn = (file, app = { folder, project }) =>
  engineOf(app.project)
    .linter.nameLinksOf(join(app.folder, file))
    .flatMap(({ routes }) => routes.map(({ name }) => name))

test('a rename parses no script that has its words only in strings, comments, imports and plain calls', () => {
  const scriptAt = vi.spyOn(engineOf(project).linter.tracer.modules, 'scriptAt')
  expect(rename()).toHaveLength(1)
  const parsed = new Set(scriptAt.mock.calls.map(([file]) => relative(folder, file)))
  scriptAt.mockRestore()
  expect([...parsed].sort()).toEqual(['app.ts', 'links.ts'])
})

test('a guard stops a rename from when it is saved until it is taken out', async () => {
  expect(rename()).toHaveLength(1)
  await save({ 'guard.ts': GUARD })
  expect(rename).toThrow('guard.ts:2 would give another result')
  await save({ 'guard.ts': HARMLESS })
  expect(rename()).toHaveLength(1)
})

test('a guard stops a rename from when its file is created until it is deleted', async () => {
  await save({ 'new.ts': GUARD })
  expect(rename).toThrow('new.ts:2 would give another result')
  rmSync(join(folder, 'new.ts'))
  await project.settle()
  expect(rename()).toHaveLength(1)
})

test('a guard in an unsaved buffer stops a rename until the buffer is closed', () => {
  const { linter } = engineOf(project)
  linter.setFile(join(folder, 'guard.ts'), GUARD)
  expect(rename).toThrow('guard.ts:2 would give another result')
  linter.setFile(join(folder, 'guard.ts'))
  expect(rename()).toHaveLength(1)
})

test('a link function that was only called is followed once it is handed on', async () => {
  const use = `import { pathForRoute } from './links.js'\nimport { env } from 'library'\n`
  await save({ 'view.ts': `${use}env.url('user'); pathForRoute('home')` })
  expect(rename()).toHaveLength(1)
  await save({ 'view.ts': `${use}env.url('user'); env.addGlobal('url', pathForRoute)` })
  expect(rename).toThrow('view.ts:3 may mean this route')
  rmSync(join(folder, 'view.ts'))
  await project.settle()
})

test('the links of a file that has not changed follow a reload of the table', async () => {
  expect([routesIn('link.ts'), routesIn('page.ejs')]).toEqual([['home'], []])
  await save({ 'app.ts': table('about') })
  expect([routesIn('link.ts'), routesIn('page.ejs')]).toEqual([[], ['about']])
})

const shop = await navigatorOn({
  'shop.ts': `import { defineRoutes } from 'uri-for-route'\nexport const shop = defineRoutes().get('cart', '/cart')`,
  'app.ts': `import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('shop.cart', '/shop/cart')`,
  'page.ejs': `<a href="<%= pathForRoute('cart') %>">`,
})

test("a template's short name follows handlers that come and go in another file", () => {
  const mount = `import { defineHandlers } from 'uri-for-route/hono'
import { shop } from './shop.js'
export default defineHandlers(shop)`
  const { linter } = engineOf(shop.project)
  expect(routesIn('page.ejs', shop)).toEqual([])
  linter.setFile(join(shop.folder, 'mount.ts'), mount)
  expect(routesIn('page.ejs', shop)).toEqual(['shop.cart'])
  linter.dropFile(join(shop.folder, 'mount.ts'))
  expect(routesIn('page.ejs', shop)).toEqual([])
})
