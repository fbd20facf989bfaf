// A URL is replaced with a call only by the table that the source gives now. A typo is fixed by any table.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { afterEach, beforeAll, describe, expect, test } from 'vitest'
import { type CodeAction, LSPErrorCodes } from 'vscode-languageserver'
import { root } from '../../bench/types/compile.js'
import { settings, TestEditor } from './support.js'

const table = (one = '/a', two = '/b') => `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('one', '${one}').get('two', '${two}')
  .get('first', '${one}/:id[Int]').get('second', '${two}/:id[Int]')
export const { pathForRoute } = routes
`
const SWAPPED = table('/b', '/a')
const UNSAVED = /has unsaved changes that may affect the routes/
const codeAction = { dataSupport: true, disabledSupport: true, resolveSupport: { properties: ['edit'] } }

function editorOn(files) {
  const editor = TestEditor.on(files)
  beforeAll(() => editor.start({ textDocument: { codeAction } }))
  afterEach(async () => {
    for (const file of [...editor.buffers.keys()]) await editor.close(file)
    editor.write(files)
  })
  const actionAt = async (file, at) => (await editor.ask<CodeAction[]>('codeAction', file, at))[0]
  /** The file once it is fixed, or else why it is not. */
  async function outcome(file, at) {
    const { edit, disabled } = await actionAt(file, at)
    return edit ? editor.applied(edit)[file] : disabled?.reason
  }
  const resolve = (action) => editor.connection.sendRequest<CodeAction>('codeAction/resolve', action)
  return { editor, actionAt, outcome, resolve }
}

const PAGE = "export const go = (c) => c.redirect('/a')\nexport const to = (c, id: number) => c.redirect(`/a/${id}`)"
const SITE = { 'package.json': settings('routes.ts'), 'routes.ts': table(), 'page.ts': PAGE }

describe("the table's module", () => {
  const { editor, actionAt, outcome, resolve } = editorOn(SITE)
  const fixed = () => outcome('page.ts', "'/‸a'")

  test('is loaded again before a fix, as soon as it is saved', async () => {
    expect(await fixed()).toContain("pathForRoute('one')")
    editor.write({ 'routes.ts': SWAPPED })
    expect(await fixed()).toContain("pathForRoute('two')")
  })

  test('gives no fix while it fails to load', async () => {
    editor.write({ 'routes.ts': `${SWAPPED}routes.get('one', '/again')` })
    expect(await fixed()).toMatch(/the routes may be out of date .*used twice/)
  })

  test.each([
    ['swapped paths', SWAPPED],
    ['an export less', table().replace('export const { pathForRoute } = routes', '')],
    ['a syntax error', `${table()}const = (`],
  ])('gives no fix while it is unsaved with %s', async (_, text) => {
    await editor.type('routes.ts', text)
    expect(await fixed()).toMatch(UNSAVED)
    await editor.type('routes.ts', `// A comment\r\n${table().replaceAll("'", '"')}`)
    expect(await fixed()).toContain("pathForRoute('one')")
  })

  test('is checked again when a fix is picked', async () => {
    const action = await actionAt('page.ts', '`/‸a/')
    editor.write({ 'routes.ts': SWAPPED })
    expect(editor.applied((await resolve(action)).edit ?? {})['page.ts']).toContain("pathForRoute('second'")
    await editor.type('routes.ts', table())
    expect((await resolve(action)).edit).toEqual({ changes: {} })
    expect(editor.messages.splice(0)).toEqual([expect.stringMatching(UNSAVED)])
  })
})

describe('a file that the app loads', () => {
  const HANDLERS = `export const show = (c) => c.text('shown')
export function prefix() { return '/a' }
export const paths = { get two() { return '/b' } }
export const unused = (path = '/default') => path`
  const { editor, outcome } = editorOn({
    'package.json': settings('app.ts'),
    'handlers.ts': HANDLERS,
    'more.json': '"/c"',
    'app.ts': `import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { paths, prefix, show } from './handlers.js'
import more from './more.json'
export default createApp(defineRoutes()).get('one', prefix(), show).get('two', paths.two, show)
  .get('three', more, show).get('about', '/about', show).toApp()`,
    'page.njk': `<a href="{{ pathForRoute('two') }}"></a><a href="/a"></a>`,
  })
  const fixed = () => outcome('page.njk', '"/‸a"')

  test('has its dead paths fixed while it is unsaved', async () => {
    const typed = HANDLERS.replace("c.text('shown')", "{\n  return c.redirect('/abuot')\n}")
    await editor.type('handlers.ts', typed)
    expect(await outcome('handlers.ts', '/ab‸uot')).toBe(typed.replace('abuot', 'about'))
  })

  test('allows a link by name while only its comments are unsaved', async () => {
    await editor.type('handlers.ts', `// A comment\n${HANDLERS}`)
    expect(await fixed()).toContain("pathForRoute('one')")
  })

  test.each([
    ['a handler', 'handlers.ts', HANDLERS.replace('shown', 'seen')],
    ['a function that the load called', 'handlers.ts', HANDLERS.replace("'/a'", "'/z'")],
    ['a getter that the load read', 'handlers.ts', HANDLERS.replace("'/b'", "'/z'")],
    ['a parameter', 'handlers.ts', HANDLERS.replace('/default', '/z')],
    ['a new statement', 'handlers.ts', `${HANDLERS}\nshow({})`],
    ['data', 'more.json', '"/z"'],
  ])('stops a fix with an unsaved change to %s', async (_, file, text) => {
    await editor.type(file, text)
    expect(await fixed()).toMatch(UNSAVED)
  })
})

describe('a typo that fails the load', () => {
  const nav = (name, path = '/about') => `import { pathForRoute } from './routes.js'
export const nav = [pathForRoute('${name}')]
export const go = (c) => c.redirect('${path}')`
  const { editor, outcome } = editorOn({
    ...SITE,
    'package.json': settings('app.ts'),
    'routes.ts': table('/a', '/about'),
    'nav.ts': nav('two'),
    'app.ts': "import './nav.js'\nexport { routes } from './routes.js'",
  })

  test.each([
    ['unsaved', (text) => editor.type('nav.ts', text), UNSAVED],
    ['saved', (text) => editor.write({ 'nav.ts': text }), /the routes may be out of date/],
  ])('is fixed while it is %s, though no URL is replaced with a call', async (_, change, reason) => {
    expect(await outcome('page.ts', "'/‸a'")).toContain("pathForRoute('one')")
    await change(nav('twoo', '/abuot'))
    expect(await outcome('nav.ts', 'tw‸oo')).toBe(nav('two', '/abuot'))
    expect(await outcome('nav.ts', '/ab‸uot')).toBe(nav('twoo'))
    expect(await outcome('page.ts', "'/‸a'")).toMatch(reason)
  })
})

describe('a route whose path comes from the text of a function', () => {
  const { outcome } = editorOn({
    ...SITE,
    'routes.ts': `const keyOf = (pick) => /=>\\s*\\w+\\.(\\w+)/.exec(String(pick))[1]
${table().replace("'/a'", "'/' + keyOf((pages) => pages.a)")}`,
  })

  test('is loaded', async () => {
    expect(await outcome('page.ts', "'/‸a'")).toContain("pathForRoute('one')")
  })
})

describe.each(['typescript-5', 'typescript-6'])('while %s blocks the thread', (compiler) => {
  const { editor, actionAt, resolve } = editorOn({
    ...SITE,
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "types": [] } }',
  })
  symlinkSync(join(root, 'node_modules', compiler), join(editor.folder, 'node_modules/typescript'))

  test.each([
    ['the file', 'page.ts', `\n${PAGE}`],
    ['a long file', 'page.ts', `${'// A comment\n'.repeat(30_000)}${PAGE}`],
    ['the table', 'routes.ts', SWAPPED],
  ])('typing in %s drops the fix, behind any number of other messages', async (_, file, text) => {
    await editor.type('page.ts')
    const waiting = resolve(await actionAt('page.ts', '`/‸a/')).catch((error) => error)
    await delay(20)
    for (let id = 0; id < 50; id++) void editor.connection.sendNotification('$/setTrace', { value: 'off' })
    await editor.type(file, text)
    expect(await waiting).toMatchObject({ code: LSPErrorCodes.ContentModified })
  })
})
