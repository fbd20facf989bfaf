// What the tests of the editors' set-ups share.
import { join } from 'node:path'
import { pageText } from './docs.js'

/** `.ci/run` installs the editors and actionlint in a folder of their own. */
export const editorPath = (name): string => join(process.env.EDITORS_BIN ?? '', name)

export const documentedSetup = (language: 'lua' | 'toml'): string =>
  pageText('docs/how-to/editor.md').split(`\`\`\`${language}\n`)[1].split('```')[0]

const script = (name) => `import { app } from '../app.js'\napp.routes.pathForRoute('${name}')\n`
const embedded = (name) => `<a href="<%= pathForRoute('${name}') %>"></a>\n`
const nunjucks = (name) => `<a href="{{ pathForRoute('${name}') }}"></a>\n`
const handlebars = (name) => `<a href="{{pathForRoute '${name}'}}"></a>\n`
const component = (name) => `<script>\n${script(name)}</script>\n`

/** A link by name in each type of file that the tools read. */
export const LINK_BY_EXTENSION: Record<string, (name: string) => string> = {
  ...Object.fromEntries(['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'].map((each) => [each, script])),
  ...Object.fromEntries(['ejs', 'eta'].map((each) => [each, embedded])),
  ...Object.fromEntries(['html', 'htm', 'njk', 'nunjucks', 'nunj'].map((each) => [each, nunjucks])),
  ...Object.fromEntries(['hbs', 'handlebars', 'mustache'].map((each) => [each, handlebars])),
  ...Object.fromEntries(['vue', 'svelte', 'astro'].map((each) => [each, component])),
}

/** A plain Hono app, a page with a typo, and a page that stays closed. */
export const plainFiles = {
  'web/app.ts': `import { Hono } from 'hono'
const app = new Hono()
app.get('/users', (c) => c.text('all'))
app.get('/about/team', (c) => c.text('us'))
export default app
`,
  'web/page.html': '<a href="/usres">All</a>\n',
  'web/closed.html': '<a href="/gone">Gone</a>\n',
}

/** An app in the folder `web`, with a page and a file of every type. `front` begins each of the latter. */
export const webFiles = (name, front = ''): Record<string, string> => ({
  'web/app.ts': `import { createApp } from 'uri-for-route/hono'
export const table = String('users')
export const app = createApp()
  .get('${name}', '/users', (c) => c.text('all'))
export default app.toApp()
`,
  'web/page.njk': `<p>Ünï 😀</p><a href="{{ pathForRoute('${name}') }}">All</a>\r\n<a href="/users">All</a>\r\n`,
  ...Object.fromEntries(
    Object.entries(LINK_BY_EXTENSION).map(([extension, link]) => [`web/kinds/link.${extension}`, front + link(name)]),
  ),
})
