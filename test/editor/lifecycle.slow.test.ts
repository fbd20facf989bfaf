// Loading, reloading and stopping, in a workspace with several packages.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { beforeAll, describe, expect, test } from 'vitest'
import type { CodeAction } from 'vscode-languageserver'
import { childrenOf, isAlive } from '../support/processes.js'
import { eventually, settings, TestEditor } from './support.js'

const table = (chain) => `import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes()${chain}\n`
/** Its route tells each run from the others. */
const stamped = (path) => table(`.get('home', '${path}').get('run', '/' + Math.random())`)
const HOME = `<a href="{{ pathForRoute('home') }}"></a>`

describe('a workspace', () => {
  const editor = TestEditor.on({
    'package.json': '{}',
    'site/package.json': JSON.stringify({ name: 'site', type: 'module', 'uri-for-route': { file: 'routes.ts' } }),
    'site/routes.ts': stamped('/'),
    'site/page.njk': HOME,
    'site/run.njk': HOME.replace('home', 'run'),
    'site/.gitignore': 'draft.njk\nout/',
    'site/draft.njk': '',
    'web/package.json': JSON.stringify({ dependencies: { site: '*' } }),
    'web/link.ts': `import { routes } from 'site'\nroutes.pathForRoute('home')`,
    'plain/package.json': '{ "type": "module" }',
    'plain/users.js': `import { Hono } from 'hono'\nexport const users = new Hono()\n  .get('/:id', (c) => c.text('one'))\n  .post('/:id', save)\nfunction save() {}`,
    'plain/app.js': `import { Hono } from 'hono'\nimport { users } from './users.js'\nexport default new Hono().route('/users', users)`,
    'plain/page.html': '<a href="/users/4"></a><form method="post" action="/users/5"></form>',
    'broken/package.json': settings('routes.ts'),
    'broken/routes.ts': `${table(".get('users', '/:id[Nope]')")}routes.pathForRoute('users')\nconsole.log('users')`,
    'factory/package.json': '{ "type": "module" }',
    'factory/routes.ts': table(".get('home', '/')"),
    'factory/app.ts': `import { createApp } from 'uri-for-route/hono'\nimport { routes } from './routes.js'\nexport const build = (page) => createApp(routes).handle('home', page).toApp()`,
    'two/package.json': '{}',
    'two/a.ts': table(".get('a', '/a')"),
    'two/b.ts': table(".get('b', '/b')"),
    'typo/package.json': settings('a.ts', { pubic: [] }),
    'typo/a.ts': '',
  })
  const [ROUTES, PAGE] = ['site/routes.ts', 'site/page.njk']
  const lastRun = () => editor.hover('site/run.njk', 'r‸un')
  const hover = () => editor.hover(PAGE, 'ho‸me')
  const codeAction = { dataSupport: true, disabledSupport: true, resolveSupport: { properties: ['edit'] } }
  beforeAll(() => editor.start({ textDocument: { codeAction } }))

  test('the module runs at start, and not on a keystroke or when another file is saved', async () => {
    expect(await hover()).toContain('GET /`')
    const first = await lastRun()
    expect(first).toContain('GET /0.')
    await editor.type(ROUTES, stamped('/typed'))
    editor.write({ 'site/new/deep/other.njk': HOME })
    await eventually(async () =>
      expect(await editor.places('references', PAGE, 'ho‸me')).toContain('site/new/deep/other.njk:1 home'),
    )
    expect([await lastRun(), await hover()]).toEqual([first, expect.stringContaining('GET /`')])
    await editor.close(ROUTES)
  })

  test("a code action gives the edit of lint --fix, in the buffer's line ends", async () => {
    const file = 'site/load.ts'
    await editor.type(file, `// Pages\r\nexport const go = (c) => c.redirect('/')\r\n`)
    const [action] = await editor.ask<CodeAction[]>('codeAction', file, "'/‸'", { context: { diagnostics: [] } })
    expect(action.disabled).toBeUndefined()
    const { edit = {} } = await editor.connection.sendRequest<CodeAction>('codeAction/resolve', action)
    const text = editor.applied(edit)[file]
    expect(text).toMatch(/import .*routes.*\r\n.*pathForRoute\('home'\)/s)
    expect(text).not.toMatch(/[^\r]\n/)
    await editor.close(file)
  })

  test('an open file is checked even if git ignores it', async () => {
    await editor.type('site/draft.njk', '<a href="/nowhere"></a>')
    await eventually(() => expect(editor.codesIn('site/draft.njk')).toEqual(['unknown-path']))
    await editor.close('site/draft.njk')
  })

  test('a rename reaches a package that depends on this one, and not a deleted file', async () => {
    rmSync(join(editor.folder, 'site/new'), { recursive: true })
    const edit = await editor.rename(PAGE, 'ho‸me', 'start')
    expect(Object.keys(editor.applied(edit)).sort()).toEqual([PAGE, ROUTES, 'web/link.ts'])
  })

  test.each([
    ['site/old.pug', "a(href=pathForRoute('home'))"],
    ['site/feeds/sitemap.xml', "<loc>{{ uriForRoute('home') }}</loc>"],
    ['site/draft.njk', HOME],
    ['site/env.d.ts', "type Params = RouteParams<typeof routes, 'home'>"],
  ])('a rename is refused for a name in %s, which is not read', async (file, text) => {
    editor.write({ [file]: text })
    await expect(editor.rename(PAGE, 'ho‸me', 'start')).rejects.toThrow(`${file.slice('site/'.length)}:1`)
    rmSync(join(editor.folder, file))
  })

  test("a rename passes by a build's output and the examples in a README", async () => {
    editor.write({ 'site/out/page.njk': HOME, 'site/README.md': "Call `pathForRoute('home')`." })
    expect(editor.applied(await editor.rename(PAGE, 'ho‸me', 'start'))).toHaveProperty([PAGE])
  })

  test('a name is not left to TypeScript while no table has loaded', async () => {
    const file = 'broken/routes.ts'
    for (const at of ["get('us‸ers'", "Route('us‸ers'"]) {
      expect(await editor.ask('prepareRename', file, at)).not.toBeNull()
      await expect(editor.rename(file, at, 'people')).rejects.toThrow(/not loaded: .*Nope/)
    }
    expect(await editor.ask('prepareRename', file, "log('us‸ers'")).toBeNull()
  })

  test('a link whose value may be a number is offered, and judged by its type once it is picked', async () => {
    const file = 'site/year.ts'
    editor.write({ [ROUTES]: table(".get('home', '/').get('year', '/years/:year')") })
    await editor.type(file, 'export const go = (c, { name }: { name: string }) => c.redirect(`/years/${name}`)')
    await eventually(() => expect(editor.codesIn(file)).toEqual(['hand-written']))
    const [action] = await editor.ask<CodeAction[]>('codeAction', file, '/ye‸ars', { context: { diagnostics: [] } })
    expect(await editor.connection.sendRequest('codeAction/resolve', action)).toMatchObject({ edit: { changes: {} } })
    expect(editor.messages.splice(0)).toEqual([expect.stringContaining('name is not escaped')])
    await editor.close(file)
  })

  test('a module that fails gets one diagnostic, and the last good table stays until it is fixed', async () => {
    editor.write({ [ROUTES]: table("\n.get('home', '/:id[Nope]')") })
    await eventually(() => expect(editor.codesIn(ROUTES)).toEqual(['load']))
    expect(editor.diagnostics.get(ROUTES)?.[0]?.range.start.line).toBe(2)
    expect(await hover()).toContain('GET /`')
    await expect(editor.rename(PAGE, 'ho‸me', 'start')).rejects.toThrow('may be out of date')
    editor.write({ [ROUTES]: table(".get('home', '/moved')") })
    await eventually(() => expect(editor.codesIn(ROUTES)).toEqual([]))
    expect(await hover()).toContain('GET /moved')
  })

  test('a plain Hono app needs no setting, and a path leads to the route of its method', async () => {
    const page = 'plain/page.html'
    expect(await editor.places('definition', page, '/users/‸4')).toEqual(['plain/users.js:3 /:id'])
    expect(await editor.places('definition', page, '/users/‸5')).toEqual(['plain/users.js:4 /:id'])
    expect(await editor.places('implementation', page, '/users/‸5')).toEqual(['plain/users.js:5 function save() {}'])
    expect(await editor.places('references', 'plain/users.js', "get('/:‸id")).toEqual(['plain/page.html:1 /users/4'])
    expect(await editor.hover(page, '/users/‸4')).toBe('`GET /users/:id`')
    expect(await editor.ask('prepareRename', page, '/users/‸4')).toBeNull()
  })

  test("once a plain app links by name, it loads the app's table", async () => {
    const imports = "import { routes } from './routes.js'\nroutes.pathForRoute('user', 1)\n"
    editor.write({
      'plain/routes.js': table(".get('user', '/users/:id')"),
      'plain/app.js': imports + editor.textOf('plain/app.js'),
    })
    await eventually(async () => expect(await editor.hover('plain/app.js', "'us‸er'")).toContain('GET /users/:id'))
  })

  test('it loads the table if the app is only built by a function', async () => {
    expect(await editor.places('definition', 'factory/app.ts', "'ho‸me'")).toEqual(['factory/routes.ts:2 home'])
  })

  test('it says once how to name the file, and takes the setting when it comes', async () => {
    for (const file of ['two/a.ts', 'two/b.ts', 'typo/a.ts', 'typo/a.ts']) await editor.ask('hover', file, '‸')
    expect(editor.messages).toEqual([
      expect.stringMatching(/several .*a\.ts, b\.ts.*"file": "src\/app\.ts"/),
      expect.stringContaining('unknown key "pubic"'),
    ])
    await expect(editor.rename('two/a.ts', "'‸a'", 'c')).rejects.toThrow('not loaded: name their file')
    editor.write({ 'two/package.json': settings('b.ts') })
    expect(await editor.hover('two/b.ts', "'‸b'")).toContain('GET /b')
  })

  test('it exits with 0 when asked to', async () => expect(await editor.stop()).toBe(0))
})

describe('a workspace whose table has a package of its own', () => {
  const using = (name, dependency) => ({ name, type: 'module', dependencies: { [dependency]: '*' } })
  const LINK = `import { routes } from '../shared/routes.js'\nroutes.pathForRoute('home')`
  const editor = TestEditor.on({
    'package.json': '{ "workspaces": ["*"] }',
    'shared/package.json': '{ "name": "shared", "type": "module" }',
    'shared/routes.ts': table(".get('home', '/')"),
    'shared/menu.njk': HOME,
    'api/package.json': JSON.stringify({ ...using('api', 'shared'), 'uri-for-route': { file: 'app.ts' } }),
    'api/app.ts': `${LINK}\nexport { routes }`,
    'ui/package.json': JSON.stringify(using('ui', 'shared')),
    'ui/link.ts': LINK,
    'web/package.json': JSON.stringify(using('web', 'ui')),
    'web/page.njk': HOME,
    'other/package.json': '{}',
    'other/page.njk': HOME,
  })

  test('a rename reaches every package that depends on it, though the editor has opened only one', async () => {
    await editor.start({}, 'api')
    const files = Object.keys(editor.applied(await editor.rename('api/app.ts', 'ho‸me', 'start')))
    expect(files.sort()).toEqual(['api/app.ts', 'shared/menu.njk', 'shared/routes.ts', 'ui/link.ts', 'web/page.njk'])
  })
})

describe('a module in an endless loop', () => {
  const editor = TestEditor.on({ 'package.json': settings('routes.js'), 'routes.js': 'for (;;);' })

  test('does not outlive a server that is killed', async () => {
    await editor.start()
    await childrenOf(editor.server)
    await delay(1000)
    const children = await childrenOf(editor.server)
    expect(children.every(isAlive)).toBe(true)
    editor.server.kill('SIGKILL')
    await eventually(() => expect(children.filter(isAlive)).toEqual([]))
  })
})

describe('a module that writes a file which it imports, and has its paths from a server', () => {
  const editor = TestEditor.on({
    'package.json': settings('routes.js'),
    'count.json': '1',
    'routes.js': `import fs from 'node:fs'\nimport count from './count.json'\nfs.writeFileSync('count.json', \`\${count + 1}\`)
${table(".get('home', (await fetch('http://127.0.0.1:0')).path)")}`,
  })

  test('stays sealed, with a partial table', async () => {
    await editor.start()
    await eventually(() => expect(editor.codesIn('routes.js')).toEqual(['partial']))
    expect(editor.textOf('count.json')).toBe('1')
  })
})
