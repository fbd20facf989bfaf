// When a script may import the table, and how the import is written.
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { fixCases, TABLE_MODULE } from '../../support/fix.js'

const routes = defineRoutes().get('login', '/login')
const PAGE = "export const go = (c) => c.redirect('/login')\n"
const FIXED = "pathForRoute('login')"
const json = JSON.stringify
const tableWith = (code) => ({ 'routes.ts': `${code}\n${TABLE_MODULE}` })

describe('a circle', async () => {
  const CIRCLE = /would make a circle/
  const through = (code, more = {}) => ({ 'page.ts': PAGE, ...tableWith(code), ...more })
  const aliases = json({ compilerOptions: { paths: { 'app/*': ['./*'] } } })
  await fixCases(routes, [
    ['the table itself', { 'routes.ts': TABLE_MODULE + PAGE }, /module that declares the table/],
    ['#imports', through("import '#page'", { 'package.json': json({ imports: { '#page': './page.js' } }) }), CIRCLE],
    [
      'an alias in a referenced tsconfig',
      through("import 'app/page'", {
        'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
        'tsconfig.app.json': aliases,
      }),
      CIRCLE,
    ],
    [
      'a package of the workspace',
      through("import 'pages'", {
        'package.json': json({ workspaces: ['lib'] }),
        'lib/package.json': json({ name: 'pages', main: 'index.ts' }),
        'lib/index.ts': "export * from '../page.js'",
      }),
      CIRCLE,
    ],
    ['a require', through("const page = require('./page')"), CIRCLE],
    ['an import with options for a bundler', through("import './page?x'"), CIRCLE],
    ['a linked folder', through("import './same/page.js'", { same: { linksTo: '.' } }), CIRCLE],
    ['an import() at the top', through("import('./page.js')"), CIRCLE],
    ['an import() that is awaited later', through("const load = () => import('./page.js')\nawait load()"), CIRCLE],
    [
      'an import() that a loop waits for',
      through("async function* all() { yield import('./page.js') }\nfor await (const each of all()) {}"),
      CIRCLE,
    ],
    ['no circle: an import() in a function', through("export const load = () => import('./page.js')"), FIXED],
    ['no circle: an import of types', through("import type { go } from './page.js'"), FIXED],
    ['no circle: data', through("import './a.json'", { 'a.json': '{}' }), FIXED],
    ['no circle: types in a declaration file', through("import { Env } from './env'\nlet env: Env"), FIXED],
    ['no circle: a package of the runtime', through("import 'cloudflare:workers'\nimport 'bun'"), FIXED],
    [
      'no circle: a dependency that is not installed',
      through("import 'absent/a'", { 'package.json': json({ devDependencies: { absent: '1' } }) }),
      FIXED,
    ],
    [
      'no circle: a package in an import map',
      through("import 'absent'", { 'deno.json': json({ imports: { absent: 'jsr:@a/b' } }) }),
      FIXED,
    ],
    ...['./gone.js', '~/gone', '#gone', 'pages/home', 'virtual:pages'].map((specifier) => [
      `${specifier} is not found`,
      through(`import '${specifier}'`),
      /may make a circle, as the import of .* in routes.ts cannot be resolved/,
    ]),
    ...['await import(name)', 'require(name)', "import.meta.glob('./*.ts', { eager: true })"].map((code) => [
      code,
      through(code),
      /routes.ts has a computed import/,
    ]),
    ['a file of another language', through("import './a.mdx'", { 'a.mdx': '' }), /imports of a.mdx cannot be read/],
    ['a component', through("import './a.vue'", { 'a.vue': "<script>import './page'</script>" }), CIRCLE],
  ])
})

describe('the browser', async () => {
  const SERVER = /runs in the browser, and the table's module may hold server code/
  const CLIENT = `'use client'\n${PAGE}`
  const DB = tableWith("import 'pg'")
  const declared = { 'package.json': json({ dependencies: { pg: '1', zod: '1', marked: '1' } }) }
  const imported = (name, code) => ({ 'page.ts': PAGE, [name]: code, ...DB, ...declared })
  const USES = "import { go } from './page'\ngo()"
  await fixCases(routes, [
    ['a plain table', { 'page.ts': CLIENT }, `'use client'\nimport { pathForRoute }`],
    [
      'a table with a validator',
      { 'page.ts': CLIENT, ...tableWith("import 'zod'\nnew URL(Math)"), ...declared },
      FIXED,
    ],
    [
      'a package that the file has already',
      { 'page.ts': `'use client'\nimport 'marked'\n${PAGE}`, ...tableWith("import 'marked'"), ...declared },
      FIXED,
    ],
    ['any other package', { 'page.ts': CLIENT, ...DB, ...declared }, /it imports pg/],
    ['the adapter', { 'page.ts': CLIENT, ...tableWith("import 'uri-for-route/hono'") }, SERVER],
    ['a lazy import', { 'page.ts': CLIENT, ...tableWith("const f = () => import('node:fs')") }, SERVER],
    ['a lazy import that is not found', { 'page.ts': CLIENT, ...tableWith("const f = () => import('./a')") }, SERVER],
    [
      'a global of the server',
      { 'page.ts': CLIENT, ...tableWith("import './a'"), 'a.ts': 'export const key = process.env.KEY' },
      /it uses process in a.ts/,
    ],
    ['a .server file', { 'page.ts': CLIENT, ...tableWith("import './a.server'"), 'a.server.ts': '' }, SERVER],
    ['server actions', { 'page.ts': CLIENT, ...tableWith("import './a'"), 'a.ts': "'use server'" }, SERVER],
    [
      'a client file that also imports hono',
      { 'page.ts': `'use client'\nimport 'hono'\n${PAGE}`, ...DB, ...declared },
      SERVER,
    ],
    [
      'an import that only types use so far',
      {
        'page.ts': `'use client'\nimport { routes } from './routes'\ntype T = typeof routes\n${PAGE}`,
        ...DB,
        ...declared,
      },
      SERVER,
    ],
    [
      'a table that is in the bundle already',
      { 'page.ts': `'use client'\nimport { routes } from './routes'\nroutes.list()\n${PAGE}`, ...DB, ...declared },
      FIXED,
    ],
    ['what a client file imports', imported('a.tsx', `'use client'\n${USES}`), SERVER],
    [
      'what that imports in turn',
      { ...imported('a.tsx', "'use client'\nimport './b'"), 'b.ts': "export * from './page'" },
      SERVER,
    ],
    ['what an entry imports', imported('a.tsx', `import 'react-dom/client'\n${USES}`), SERVER],
    ['what an island imports', imported('islands/a.tsx', USES.replace('./', '../')), SERVER],
    ['what a component imports', imported('a.svelte', "<script>import { go } from './page'</script>"), SERVER],
    ['what a script for the page imports', imported('a.ts', `${USES}\ndocument.title = ''`), SERVER],
    [
      'what a client file imports, though it looks like a server file',
      { ...imported('a.tsx', `'use client'\n${USES}`), 'page.ts': `import '@hono/auth-js/react'\n${PAGE}` },
      SERVER,
    ],
    [
      'what an entry with such an import imports',
      imported('a.tsx', `import 'react-dom/client'\nimport '@hono/auth-js/react'\n${USES}`),
      SERVER,
    ],
    ...[
      "import { useRouter } from 'next/router'\nuseRouter()",
      "import { useState } from 'react'\nuseState()",
      "import 'hono'\nimport 'hono/service-worker'",
      "import 'marked'\nself.addEventListener('fetch', go)",
      "import 'marked'\ndeclare const self: any\nself.skipWaiting()",
      "import 'marked'\nglobalThis.addEventListener('fetch', go)",
    ].map((code) => [code, { 'page.ts': `${code}\n${PAGE}`, ...tableWith("import 'node:fs'") }, SERVER]),
    ['a page beside a plain table', { 'page.ts': `import 'next/router'\n${PAGE}` }, FIXED],
    ['a route handler of Next.js', { 'page.ts': `import 'next/server'\n${PAGE}`, ...DB, ...declared }, FIXED],
    ['not what a server file imports', imported('a.ts', USES), FIXED],
    [
      'not what a client file takes types from',
      imported('a.ts', "'use client'\nimport { go } from './page'\nlet a: typeof go"),
      FIXED,
    ],
    [
      'not what is behind a server action',
      { ...imported('a.tsx', "'use client'\nimport './b'"), 'b.ts': `'use server'\n${USES}` },
      FIXED,
    ],
    ['not a handler', { 'page.ts': `import 'hono'\nnavigator.userAgent\n${PAGE}`, ...DB, ...declared }, FIXED],
    ['not a variable named location', { 'page.ts': `const location = 1\nlocation\n${PAGE}` }, FIXED],
    ['a script with no bundler', { 'page.ts': `${PAGE}fetch(\`/\${a}/x\` + b)` }, /may run in the browser as it is/],
    ['a script with packages from a CDN', { 'page.ts': `import 'https://esm.sh/a'\nwindow\n${PAGE}` }, /as it is/],
    ['a served folder', { 'static/page.tsx': PAGE }, /as it is/],
  ])
})

describe('a symbolic link', async () => {
  const LINKED = /shared through a symbolic link/
  await fixCases(routes, [
    ['stays', { 'deep/page.ts': { linksTo: '../real.txt' }, 'real.txt': PAGE, 'deep/a.ts': '' }, LINKED],
    ['and so does its target', { 'page.ts': PAGE, 'other.ts': { linksTo: 'page.ts' } }, LINKED],
    ['and a file in a linked folder', { 'in/page.ts': undefined, 'a/b/page.ts': PAGE, in: { linksTo: 'a/b' } }, LINKED],
  ])
})

describe('the import', async () => {
  const IMPORT = "import { pathForRoute } from './routes.js'"
  const config = (compilerOptions) => ({ 'tsconfig.json': json({ compilerOptions }) })
  const COMMON_JS = { 'routes.ts': 'const routes = make()\nexports.routes = routes' }
  await fixCases(routes, [
    ['follows a header', { 'page.ts': `// MIT\n\n// Goes.\n${PAGE}` }, `// MIT\n\n${IMPORT}\n\n// Goes.`],
    ['follows a reference', { 'page.ts': `/// <reference types="a" />\n${PAGE}` }, `/>\n${IMPORT}`],
    ['follows eslint-disable', { 'page.ts': `/* eslint-disable */\n${PAGE}` }, `*/\n${IMPORT}`],
    ['precedes a comment for one line', { 'page.ts': `// eslint-disable-next-line\n${PAGE}` }, `${IMPORT}\n\n//`],
    ['follows a directive with code on its line', { 'page.ts': `'use strict';${PAGE}` }, `'use strict';${IMPORT}`],
    ['follows an import with code on its line', { 'page.ts': `import 'a';${PAGE}` }, `'a';\n${IMPORT};\nexport`],
    ['has the semicolons of the code', { 'page.ts': `${PAGE.trim()};` }, `${IMPORT};\n`],
    ['keeps a leading semicolon', { 'page.ts': `import 'a'\n;[1].at(0)\n${PAGE}` }, `'a'\n${IMPORT}\n;[1]`],
    [
      'joins a list of lines',
      { 'page.ts': `import {\n  type A,\n} from './routes'\n${PAGE}` },
      '  type A,\n  pathForRoute,\n}',
    ],
    ['has no ending for a bundler', { 'page.ts': PAGE, ...config({ moduleResolution: 'Bundler' }) }, "'./routes'"],
    [
      'has its own where that is allowed',
      { 'page.ts': PAGE, ...config({ allowImportingTsExtensions: true }) },
      "routes.ts'",
    ],
    ['has its own for Deno', { 'page.ts': PAGE, 'deno.json': '{}' }, "'./routes.ts'"],
    ['does not copy a config file', { 'page.ts': PAGE, 'a.config.ts': "import './b.ts'", 'b.ts': '' }, IMPORT],
    ['may be in JavaScript that imports TypeScript', { 'page.js': `import './a.ts'\n${PAGE}`, 'a.ts': '' }, FIXED],
    [
      'may be there as a default import',
      { 'page.ts': `import all from './routes'\n${PAGE}`, 'routes.ts': 'export default make()' },
      `all.${FIXED}`,
    ],
    [
      'is not of a function of its own with that name',
      { 'page.ts': PAGE, 'routes.ts': 'export const routes = make()\nexport function pathForRoute() {}' },
      `routes.${FIXED}`,
    ],
    ['needs a name', { 'page.ts': `let pathForRoute, routes, routeTable, namedRoutes\n${PAGE}` }, /every name/],
    ['needs the same tsconfig.json', { 'web/page.ts': PAGE, 'web/tsconfig.json': '{}' }, /another package or tsconfig/],
    [
      'is not needed in another package that has one',
      { 'web/page.ts': `import { routes } from '../routes'\n${PAGE}`, 'web/package.json': '{}' },
      `routes.${FIXED}`,
    ],
    [
      "is not of another table's function",
      { 'page.ts': PAGE, 'routes.ts': TABLE_MODULE.replace('= routes', "= routes.with({ base: '/a' })") },
      `routes.${FIXED}`,
    ],
    [
      'is not of a Hono app',
      { 'page.ts': PAGE, 'routes.ts': 'const app = new Hono()\nexport default app.use()' },
      /nothing to import/,
    ],
    [
      'is not of a whole module.exports',
      { 'page.ts': PAGE, 'routes.ts': 'module.exports = make()' },
      /nothing to import/,
    ],
    [
      'is a require that no later line continues',
      { 'page.cts': "(exports.go = (c) => c.redirect('/login'))", ...COMMON_JS },
      "require('./routes.js');\n\n(exports",
    ],
    [
      'may be a require at the top',
      {
        'page.cts': "const { routes: all } = require('./routes')\nexports.go = (c) => c.redirect('/login')",
        ...COMMON_JS,
      },
      `all.${FIXED}`,
    ],
    [
      'is not a require further down',
      { 'page.cts': "c.redirect('/login')\nconst { routes } = require('./routes')", ...COMMON_JS },
      `routeTable.${FIXED}`,
    ],
  ])
})
