import { join } from 'node:path'
import { expect, test } from 'vitest'
import { entriesAmong } from '../../../src/tools/project/entry.js'
import { nameOf } from '../../../src/tools/project/paths.js'
import { writeFiles } from '../../support/packed.js'
import { emptyFolder } from '../../support/processes.js'

const APP = "import { Hono } from 'hono'\nexport const app = new Hono()"
const TABLE = "import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('home', '/')"
const FACTORY = 'export function build() {\n  return new Hono()\n}'
const SERVER = "import { app } from './app.js'\nserve(app)"
const wrapper = (from) => `import { app } from '${from}'\nawait new Hono().route('/', app).request('/reset')`
const GENERATED = `// Written by uri-for-route\n${TABLE}`
const LINKS = "\nimport { routes } from './routes.js'\nroutes.pathForRoute('home')"
const OURS = "import { createApp as make } from 'uri-for-route/hono'\nexport default make().toApp()"

test.each<[string, Record<string, string>, string[]]>([
  [
    'the app that imports the others',
    { 'a.ts': APP, 'b.ts': `${APP}\nrequire('./a.js')`, 'routes.ts': TABLE },
    ['b.ts'],
  ],
  ['both of two apps', { 'a.ts': APP, 'b.ts': APP }, ['a.ts', 'b.ts']],
  [
    'both of two apps that import each other',
    { 'a.ts': `${APP}\nimport './b.js'`, 'b.ts': `${APP}\nimport './a.js'` },
    ['a.ts', 'b.ts'],
  ],
  ['a subclass of Hono', { 'a.ts': 'export default new OpenAPIHono()' }, ['a.ts']],
  [
    "our createApp under another name, and not Vue's",
    { 'a.ts': OURS, 'b.ts': "import { createApp } from 'vue'\ncreateApp()" },
    ['a.ts'],
  ],
  [
    'no app in a comment or a string',
    { 'a.ts': APP, 'b.ts': "// const app = new Hono()\nconst text = 'new Hono()'" },
    ['a.ts'],
  ],
  [
    'an app whose import is in a comment, beside that one',
    { 'a.ts': APP, 'b.ts': `${APP}\n// import './a.js'` },
    ['a.ts', 'b.ts'],
  ],
  ['no test, example or build', { 'a.ts': APP, 'a.test.ts': APP, 'examples/a.ts': APP, 'dist/a.js': APP }, ['a.ts']],
  ['the table, if only a function builds the app', { 'a.ts': FACTORY, 'routes.ts': TABLE }, ['routes.ts']],
  [
    'the app, if its module calls that function',
    { 'a.ts': `${FACTORY}\nexport default build()`, 'routes.ts': TABLE },
    ['a.ts'],
  ],
  [
    'the app, if an async main builds it',
    { 'a.ts': 'const main = async () => serve(new Hono())\nmain()', 'routes.ts': TABLE },
    ['a.ts'],
  ],
  ['that function, if there is nothing else', { 'a.ts': `${FACTORY}\nconst again = () => again(build())` }, ['a.ts']],
  ['a table that was written before one that was exported', { 'a.ts': GENERATED, 'b.ts': TABLE }, ['b.ts']],
  ['an exported table, if there is no other', { 'a.ts': GENERATED }, ['a.ts']],
  ['the table that a plain app links through', { 'a.ts': APP + LINKS, 'routes.ts': GENERATED }, ['routes.ts']],
  ['our app, though it links through its table', { 'a.ts': OURS + LINKS, 'routes.ts': TABLE }, ['a.ts']],
  ['an app that cannot be parsed', { 'a.ts': `${APP}.get(` }, ['a.ts']],
  ['the app, and not a chore that wraps it', { 'app.ts': APP, 'scripts/reset.js': wrapper('../app.js') }, ['app.ts']],
  [
    'the table, and not a chore that builds an app',
    { 'a.ts': FACTORY, 'routes.ts': TABLE, 'scripts/reset.js': APP },
    ['routes.ts'],
  ],
  [
    'the app that is served, and not a script beside it',
    { 'app.ts': APP, 'server.ts': SERVER, 'reset.js': wrapper('./app.js') },
    ['app.ts'],
  ],
  [
    'a wrapper that is served',
    { 'app.ts': APP, 'server.ts': "import { app } from './app.js'\nserve(new Hono().route('/', app))" },
    ['server.ts'],
  ],
  [
    'no chore, if the app that is served was not recognized',
    { 'app.ts': 'export const app = make()', 'server.ts': SERVER, 'scripts/reset.js': APP },
    [],
  ],
  ['the only app, wherever it is', { 'scripts/app.ts': APP }, ['scripts/app.ts']],
])('it finds %s', (_, files, wanted) => {
  const folder = emptyFolder()
  writeFiles(folder, files)
  const paths = Object.keys(files).map((file) => join(folder, file))
  expect(entriesAmong(paths, folder).map((file) => nameOf(file, folder))).toEqual(wanted)
})
