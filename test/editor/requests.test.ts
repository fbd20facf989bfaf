import { afterEach, beforeAll, describe, expect, test } from 'vitest'
import type { CodeAction, CompletionItem } from 'vscode-languageserver'
import { APP } from './app.js'
import { eventually, TestEditor } from './support.js'

const editor = TestEditor.on(APP)
beforeAll(() => editor.start())
afterEach(() => Promise.all([...editor.buffers.keys()].map((file) => editor.close(file))))

const [PAGE, MENU, MAIN, ROUTES] = ['views/page.njk', 'views/menu.eta', 'src/app.tsx', 'src/routes.ts']

describe('definition', () => {
  test.each([
    ['a chain', PAGE, "('us‸ers')", ['src/routes.ts:9 users']],
    ['a key of add', MENU, "('ab‸out')", ['src/routes.ts:6 about']],
    ['a quoted key of add', MENU, "('help.faq‸')", ['src/routes.ts:6 help.faq']],
    ['a spread from another file', PAGE, "('‸terms')", ['src/lines.ts:1 terms']],
    ['an inline route', PAGE, "('he‸alth')", ['src/app.tsx:23 health']],
    ["a prefix's function", PAGE, 'admin.st‸ats', ['src/routes.ts:13 stats']],
    ['a subdomain', PAGE, 'old.sh‸ow', ['src/posts.ts:3 show']],
    ['a table behind an alias', MAIN, 'notes.sh‸ow', ['src/notes.ts:3 show']],
    ['a short name that two modules have', 'src/posts.ts', "Route('sh‸ow'", ['src/posts.ts:3 show']],
    ["a guard's list", MAIN, "['ho‸me'", ['src/routes.ts:8 home']],
    ["a guard's pattern", MAIN, 'adm‸in.*', ['src/routes.ts:13 stats']],
    ['a type argument', 'src/handlers.ts', "routes, 'us‸er'", ['src/routes.ts:10 user']],
    ['a written path', PAGE, '/users/‸4', ['src/routes.ts:10 user']],
    ['a path that a custom type rejects', PAGE, '/books/‸new', ['src/routes.ts:12 book.new']],
    ['a word that only looks like a name', 'src/db.ts', 'us‸ers', undefined],
    ["an element's class", PAGE, 'class="us‸ers', undefined],
  ])('of %s', async (_, file, at, wanted) => expect(await editor.places('definition', file, at)).toEqual(wanted))

  test('follows a declaration through unsaved, half-typed edits', async () => {
    await editor.type(ROUTES, `// 'users'\nconst x = (\n${APP[ROUTES].replace("'/users',", "'/users', ((")}\nfoo(`)
    expect(await editor.places('definition', PAGE, "('us‸ers')")).toEqual(['src/routes.ts:11 users'])
  })

  test('counts a byte-order mark that the editor keeps', async () => {
    await editor.type(MENU, APP[MENU])
    expect(await editor.places('references', MENU, 'help.f‸aq')).toContain('views/menu.eta:1 help.faq')
  })
})

test.each([
  [PAGE, "('us‸ers')", ["src/app.tsx:15 (c, route) => route.redirect('notes.show', 1)"]],
  [PAGE, 'he‸alth', ["src/app.tsx:23 (c) => c.text('ok')"]],
  [PAGE, 'old.sh‸ow', ["src/posts.ts:6 (c) => c.text('post')"]],
  [PAGE, '/users/‸4', [expect.stringMatching(/^src\/handlers.ts:3 \(c, route\) =>/)]],
])('the implementation of %s %s is its handler', async (file, at, wanted) => {
  expect(await editor.places('implementation', file, at)).toEqual(wanted)
})

test('a hover has the methods, the full spec, the query with its defaults, and the guards', async () => {
  expect(await editor.hover(PAGE, "('us‸ers')")).toBe(
    'Route `users`  \n`GET /users`  \nQuery: `page: PositiveInt=1`  \nGuards: `signedIn`, `staff`',
  )
  expect(await editor.hover(ROUTES, "'ho‸me'")).toContain('Guards: none')
  expect(await editor.hover('src/posts.ts', "Route('sh‸ow'")).toMatch(
    /posts\.show.*\/posts\/:id\[Int\].*old\.show.*subdomain old/s,
  )
})

test('references are the links, guards, handlers and paths, and no other strings', async () => {
  const context = { includeDeclaration: true }
  expect(await editor.places('references', ROUTES, "'us‸ers'", { context })).toEqual([
    'src/app.tsx:13 users',
    'src/app.tsx:14 users',
    'src/app.tsx:15 users',
    'src/routes.ts:9 users',
    'views/page.njk:1 users',
  ])
  expect(await editor.places('references', ROUTES, "'us‸er'")).toEqual([
    'src/app.tsx:16 user',
    'src/handlers.ts:3 user',
    'src/handlers.ts:3 user',
    'views/page.njk:2 /users/4',
  ])
  expect(await editor.places('references', ROUTES, "'st‸ats'")).toContain('src/app.tsx:12 admin.*')
})

describe('completion', () => {
  async function offered(file, marked) {
    await editor.type(file, marked.replace('‸', ''))
    const items = await editor.ask<CompletionItem[] | null>('completion', file, marked)
    return items?.map(({ label, detail }) => `${label} ${detail}`)
  }

  test.each([
    [PAGE, `<a href="{{ pathForRoute('‸`],
    [MENU, `<%= it.uriForRoute("us‸") %>`],
    [MENU, `<%= it.linkTo({ name: '‸`],
    ['views/new.hbs', `{{pathForRoute "‸`],
  ])('gives names with their specs in %s', async (file, text) => {
    expect(await offered(file, text)).toEqual(
      expect.arrayContaining(['user GET /users/:id[Int]', 'admin.stats GET /admin/stats']),
    )
  })

  test.each([
    [`{{ pathForRoute('user', { ‸`, ['id Int']],
    [`{{ pathForRoute('user', { id: 1, ‸ }) }}`, []],
    [`{{ pathForRoute('user', i‸`, ['id Int']],
    [`{{ pathForRoute('users', {}, { p‸`, ['page query: PositiveInt=1']],
    [`{{ linkTo({ name: 'user', params: { ‸`, ['id Int']],
    [`{{ pathForRoute('user', { id: ‸`, undefined],
    [`{{ pathForRoute('user', 1) }} {{ other({ ‸`, undefined],
  ])('of keys in %s', async (text, wanted) => expect(await offered(PAGE, text)).toEqual(wanted))

  test('leaves scripts to TypeScript', async () => {
    expect(await offered('src/db.ts', `routes.pathForRoute('‸')`)).toBeUndefined()
  })
})

describe('diagnostics and code actions', () => {
  async function fixed(file, at) {
    const actions = await editor.ask<CodeAction[]>('codeAction', file, at, { context: { diagnostics: [] } })
    return actions.map(({ edit = {} }) => editor.applied(edit)[file])
  }

  test('an unsaved template gets the findings of lint, and the suggested name', async () => {
    await editor.type(PAGE, `😀\r\né <a href="{{ pathForRoute('usrs') }}"></a> <a href="/nowhere"></a>`)
    await eventually(() => expect(editor.codesIn(PAGE)).toEqual(['unknown-name', 'unknown-path']))
    const underlined = editor.diagnostics.get(PAGE)?.map(({ range }) => editor.documentOf(PAGE).getText(range))
    expect(underlined).toEqual(['usrs', '/nowhere'])
    expect(await fixed(PAGE, 'us‸rs')).toEqual([expect.stringContaining("pathForRoute('users')")])
    await editor.close(PAGE)
    await eventually(() => expect(editor.codesIn(PAGE)).toEqual([]))
  })

  test("a script gets none of TypeScript's errors", async () => {
    const file = 'src/db.ts'
    await editor.type(file, `import { routes } from './routes.js'\nroutes.pathForRoute('usrs')\nfetch('/nowhere')`)
    await eventually(() => expect(editor.codesIn(file)).toEqual(['unknown-path']))
  })
})

describe('rename', () => {
  const renamed = async (file, at, name) => editor.changedLines(await editor.rename(file, at, name))
  const EXTRA = 'src/db.ts'
  const withRoutes = (code) => `import { routes } from './routes.js'\n${code}`

  test('changes the declaration, links, guards and handlers, and no look-alike', async () => {
    expect(await renamed(PAGE, "('us‸ers')", 'people')).toEqual([
      "src/app.tsx: .handle('home', (c, route) => c.html(<a href={route.pathForRoute('people')}>All</a>))",
      "src/app.tsx: .handle('people', (c, route) => route.redirect('notes.show', 1))",
      "src/app.tsx: .use('people', staff)",
      "src/routes.ts: .get('people', '/users', { query: { page: 'PositiveInt=1' } })",
      `views/page.njk: <h1 class="users">Ünï 😀 <a href="{{ pathForRoute('people') }}">All</a></h1>`,
    ])
  })

  test('quotes a key of add, and follows a list into a guard', async () => {
    expect(await renamed(ROUTES, 'ab‸out:', 'about.us')).toEqual([
      "src/app.tsx: .handle('about.us', page)",
      "src/app.tsx: const open = ['home', 'about.us'] as const",
      expect.stringContaining("add({ 'about.us': 'GET /about',"),
      expect.stringContaining("pathForRoute('about.us')"),
    ])
    expect(await renamed(PAGE, 'ter‸ms', 'legal')).toContain(
      "src/lines.ts: export const lines = { legal: 'GET /terms' } as const",
    )
  })

  test("changes a module's short name, and not its twin's", async () => {
    const files = Object.keys(editor.applied(await editor.rename(MAIN, 'notes.sh‸ow', 'notes.view')))
    expect(files.sort()).toEqual([MAIN, 'src/notes.ts'])
    expect(await renamed('src/posts.ts', "get('sh‸ow'", 'view')).toContainEqual(expect.stringContaining("'old.view'"))
  })

  test('changes a comparison and a type, and not the text beside them', async () => {
    expect(await renamed(ROUTES, "'us‸er'", 'member')).toContainEqual(
      expect.stringMatching(/route.name === 'member' \? 'user' : .*routes, 'member'>$/),
    )
  })

  test.each([
    `const link = (name) => routes.pathForRoute(name)\nlink('§')`,
    `const NAME = '§'\nroutes.pathForRoute(NAME)`,
    `[{ name: '§', label: 'users' }].map((item) => [item.label, routes.pathForRoute(item.name)])`,
    `for (const name of ['§', 'home']) routes.linkTo({ name })`,
    `const Link = ({ children, ...link }) => <a href={routes.linkTo(link)} />;<Link name="§">users</Link>`,
    `switch (routes.match('/')?.name) { case '§': console.log('users') }`,
    `const titles = { §: 'Users' }\ntitles[routes.match('/').name]`,
    `const roles = { §: 'staff' }\nconst { name } = routes.match('/')\nname in roles && Object.hasOwn(roles, name) && roles[name]`,
    `const { name } = routes.match('/')\nname.startsWith('admin.') || /^api/.test(name) || name.split('.')[1] || name === '§'`,
    `console.log(\`saw \${routes.match('/').name}\`, routes.match('/').name)\nroutes.pathForRoute('§')\nsqliteTable('users')`,
    `const { pathForRoute } = routes\nrender('page', { pathForRoute }, ['users'])\npathForRoute('§')`,
    `const pick = () => '§'\nroutes.pathForRoute(pick())`,
    `const isOpen = (name) => name === '§'\nisOpen(routes.match('/').name)`,
    `routes.toManifest({ except: ['§'] })`,
    `// 'users'\nroutes.isCurrent('/', '§')`,
    `import { createClient } from 'uri-for-route/client'\nconst api = createClient(routes)\napi.isError(api.data('§'), '§')`,
    `import { defineRoutes } from 'uri-for-route'\nroutes.uriForRoute('§')\nlet c; c.get('users'); c.req.param('users')`,
  ])('follows %s', async (code) => {
    const file = 'src/new.tsx'
    await editor.type(file, withRoutes(code.replaceAll('§', 'users')))
    const edit = await editor.rename(ROUTES, "'us‸ers'", 'people')
    expect(editor.applied(edit)[file]).toBe(withRoutes(code.replaceAll('§', 'people')))
  })

  test.each([
    [PAGE, "('us‸ers')", 'home', 'the name "home" is taken'],
    ['src/notes.ts', "get('sh‸ow'", 'list', 'the name "notes.list" is taken'],
    [PAGE, "('us‸ers')", 'admin.users', 'into the pattern "admin.*" at src/app.tsx:12'],
    [PAGE, 'admin.st‸ats', 'stats', 'a group puts "admin." in front'],
    [PAGE, 'old.sh‸ow', 'old.view', 'shares its declaration with "posts.show"'],
    [PAGE, "('us‸ers')", "it's", 'a new name cannot'],
    [MENU, 'ab‸out', '404', 'the order of the routes would change'],
    [MAIN, 'adm‸in.*', 'staff.*', 'it is a pattern'],
  ])('refuses %s %s as %s', async (file, at, name, reason) => {
    expect(await editor.ask('prepareRename', file, at)).not.toBeNull()
    await expect(editor.rename(file, at, name)).rejects.toThrow(reason)
  })

  test.each([
    [`routes.pathForRoute(\`\${kind}sers\`)`, 'the name at src/db.ts:2 is computed'],
    [`routes.pathForRoute((await load()).target)`, 'the name at src/db.ts:2 is computed'],
    [`const NAME = 'users'\nroutes.pathForRoute(NAME)\nsqliteTable(NAME)`, 'may be used as something else too'],
    [`export const go = (it) => it.redirect('users')`, '"users" at src/db.ts:2 may mean this route'],
    [`routes.match('/').name.startsWith('use')`, `startsWith('use') at src/db.ts:2 would give another result`],
    [`/^users/.test(routes.match('/').name)`, 'would give another result'],
    [`const { name } = routes.match('/')\nconst [area] = name.split('.')`, `name.split('.') at src/db.ts:3`],
    [`const { name } = routes.match('/')\nOPEN.some((start) => name.startsWith(start))`, 'may depend on'],
    [`if (await acl.can(user, routes.match('/').name)) go()`, 'may depend on'],
    [`render(\`views/\${routes.match('/').name}.njk\`)`, 'may depend on'],
    [`import locked from './locked.json'\nlocked.includes(routes.match('/').name)`, 'may depend on'],
    [`new Map([['users', 'staff']]).get(routes.match('/').name)`, '"users" at src/db.ts:2 may mean'],
    [`['people'].includes(routes.match('/').name)`, 'already compared with "people"'],
    [`const url = routes.pathForRoute.bind(routes)\nurl('users')`, '"users" at src/db.ts:3 may mean'],
    [`['users'].map(routes.pathForRoute)`, '"users" at src/db.ts:2 may mean'],
    [
      `import { createApp } from 'uri-for-route/hono'\nimport open from './open.json'\ncreateApp(routes).use({ except: open }, guard)`,
      'is computed',
    ],
    [`routes.toManifest({ only: 'us*' })`, 'out of the pattern "us*"'],
    [`routes.pathForRoute('users'`, 'cannot be parsed'],
    [`routes.pathForRoute('us\\x65rs')`, 'not one plain string'],
    [
      `import { defineRoutes } from 'uri-for-route'\ndefineRoutes().merge(pick(routes)).uriForRoute('users')`,
      'cannot be followed',
    ],
    [`routes.get('people', '/people')`, 'the name "people" is taken at src/db.ts:2'],
    [
      `import { defineRoutes } from 'uri-for-route'\ndefineRoutes().prefix('/v1', routes, { name: 'v1.' }).uriForRoute('v1.users')`,
      'does not serve',
    ],
  ])('refuses while a file has %s', async (code, reason) => {
    await editor.type(EXTRA, withRoutes(code))
    await expect(editor.rename(ROUTES, "'us‸ers'", 'people')).rejects.toThrow(reason)
  })

  test('a comment overrules a doubt', async () => {
    await editor.type(EXTRA, `export const go = (it) => it.redirect('users') // uri-for-route-ignore`)
    expect(editor.applied(await editor.rename(ROUTES, "'us‸ers'", 'people'))).not.toHaveProperty([EXTRA])
  })

  test('refuses while the table has unsaved changes', async () => {
    await editor.type(ROUTES, APP[ROUTES].replace('.merge', ".get('people', '/people').merge"))
    await expect(editor.rename(PAGE, "('us‸ers')", 'people')).rejects.toThrow('src/routes.ts has changed')
  })

  test('takes a name that is declared and not yet saved', async () => {
    await editor.type(ROUTES, APP[ROUTES].replace('.merge', ".get('fresh', '/fresh').merge"))
    expect(await editor.ask('prepareRename', ROUTES, "'fr‸esh'")).not.toBeNull()
    await expect(editor.rename(ROUTES, "'fr‸esh'", 'people')).rejects.toThrow('save it first')
  })

  test('leaves other strings and variables to TypeScript', async () => {
    expect(await editor.ask('prepareRename', 'src/db.ts', 'us‸ers')).toBeNull()
    expect(await editor.ask('prepareRename', MAIN, 'show‸User)')).toBeNull()
  })
})

test("the path of a plain Hono app's middleware is no pattern of names", async () => {
  await editor.type('src/plain.ts', "import { Hono } from 'hono'\nconst app = new Hono()\napp.use('*', log)")
  expect((await editor.places('references', PAGE, "('us‸ers')"))?.join()).not.toContain('plain.ts')
  expect(await editor.hover('src/plain.ts', '‸*')).toBeUndefined()
  await editor.close('src/plain.ts')
})

test('a name leads to its route while another line of the script is half typed', async () => {
  await editor.type('src/half.ts', "routes.pathForRoute('hom\nroutes.pathForRoute('users')")
  expect(await editor.places('definition', 'src/half.ts', 'us‸ers')).toEqual(['src/routes.ts:9 users'])
  await editor.close('src/half.ts')
})

test("a module's short names are completed last", async () => {
  const items = await editor.ask<{ label: string }[]>('completion', PAGE, "('‸users')")
  const labels = items.map(({ label }) => label)
  expect(labels.slice(-2).sort()).toEqual(['list', 'show'])
})

test('a query default shows in a hover and in a completion', async () => {
  expect(await editor.hover(PAGE, "('us‸ers')")).toContain('Query: `page: PositiveInt=1`')
  await editor.type('views/new.njk', "{{ pathForRoute('users', {}, {  }) }}")
  expect(await editor.ask('completion', 'views/new.njk', '{}, { ‸')).toMatchObject([
    { label: 'page', detail: 'query: PositiveInt=1' },
  ])
  await editor.close('views/new.njk')
})

test('a malformed request gets an error or nothing, and the next one is served', async () => {
  const { connection, server } = editor
  await expect(connection.sendRequest('textDocument/hover', { position: 3 })).rejects.toMatchObject({ code: -32602 })
  await expect(connection.sendRequest('textDocument/codeAction', {})).rejects.toMatchObject({ code: -32602 })
  await expect(connection.sendRequest('no/such')).rejects.toMatchObject({ code: -32601 })
  const far = { line: 9999, character: 9999 }
  for (const uri of ['untitled:1', editor.uriOf('gone.ts'), editor.uriOf(PAGE)])
    expect(await connection.sendRequest('textDocument/definition', { textDocument: { uri }, position: far })).toBeNull()
  await connection.sendNotification('textDocument/didChange', { contentChanges: 1 })
  server.stdin.write('Content-Length: 5\r\n\r\n{nope')
  expect(await editor.hover(PAGE, "('us‸ers')")).toContain('GET /users')
})
