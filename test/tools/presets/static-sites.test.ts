import { defineRoutes } from 'uri-for-route'
import { expect, test } from 'vitest'
import { verdictsAgainst } from '../../support/lint.js'

const verdictsOf = verdictsAgainst(defineRoutes().get('users', '/api/users'))
const DEAD = ['unknown-path']

const vite = (settings, before = '') => `${before}\nexport default defineConfig({ ${settings} })`
const scripts = (dev) => JSON.stringify({ scripts: { dev } })

test.each([
  ['package.json', '{}', 'public'],
  ['package.json', scripts('wrangler dev --assets=site'), 'site'],
  ['package.json', scripts('wrangler pages dev ./site --port 1'), 'site'],
  ['deno.jsonc', '{ "tasks": { "up": "wrangler pages deploy site" } } // Deno', 'site'],
  ['package.json', '{ "devDependencies": { "vite": "8" } }', '.'],
  ['vite.config.ts', vite(''), '.'],
  ['vite.config.mjs', vite("root: resolve(\n  here,\n  'web',\n)"), 'web'],
  ['vite.config.ts', vite('root', "const root = 'web'"), 'web/public'],
  ['vite.config.ts', vite("root: 'web', publicDir: 'site'"), 'web/site'],
  ['wrangler.toml', "[assets]\ndirectory = 'site'", 'site'],
  ['wrangler.toml', 'site = { bucket = "site" }', 'site'],
  ['wrangler.toml', '[env.live]\nassets = "site"', 'site'],
  ['wrangler.jsonc', '{ "pages_build_output_dir": /* "old" */ "site", }', 'site'],
  ['svelte.config.js', '', 'static'],
])('%s with %j serves %s', async (config, text, folder) => {
  const files = { [config]: text, [`${folder}/a.pdf`]: '', 'web/other/b.pdf': '' }
  expect(await verdictsOf({ ...files, 'views/a.njk': '<a href="/a.pdf">' })).toEqual([])
  expect(await verdictsOf({ ...files, 'views/a.njk': '<a href="/b.pdf">' })).toEqual(DEAD)
})

test.each([
  ['package.json', '{}', 'static'],
  ['vite.config.ts', vite("/* publicDir: 'site' */"), 'site'],
  ['wrangler.toml', 'name = "a" # directory = "site"', 'site'],
])('%s with %j does not serve %s', async (config, text, folder) => {
  expect(await verdictsOf({ [config]: text, [`${folder}/a.pdf`]: '', 'a.njk': '<a href="/a.pdf">' })).toEqual(DEAD)
})

test.each([
  ['wrangler.toml', '[assets]\nnot_found_handling = "single-page-application"', '/about', ['catch-all', 'catch-all']],
  ['wrangler.json', '{ "assets": { "not_found_handling": "single-page-application" } }', '/a.pdf', DEAD],
  ['wrangler.toml', 'name = "a" # single-page-application', '/about', DEAD],
  ['vite.config.ts', vite("server: { proxy: { '^/v1': { rewrite() {} } } }"), '/v1/a', ['middleware']],
  [
    'vite.config.ts',
    vite("server: { proxy: { '/v1': v1 } }", 'const v1 = { a: {}, rewrite }'),
    '/v1/a',
    ['middleware'],
  ],
  ['vite.config.ts', vite("server: { proxy: { '/v1': { /* rewrite */ } } }"), '/v1/a', DEAD],
  ['vite.config.ts', vite("entry: './src/client.js'"), '/client.js', ['built']],
  ['vite.config.ts', vite("/* entry: './src/client.js' */"), '/client.js', DEAD],
  ['package.json', scripts('tailwindcss -o public/a.css'), '/a.css', ['built']],
  ...['assets', 'build', 'dist', 'static'].map((name) => ['vite.config.ts', vite(''), `/${name}/a.js`, ['built']]),
  ['package.json', '{}', '/assets/a.js', DEAD],
  ['.gitignore', 'public/a.css', '/a.css', ['built']],
  ...['cdn-cgi', '.netlify', '_vercel', '_next', '@vite'].map((name) => [
    'package.json',
    '{}',
    `/${name}/a`,
    ['middleware'],
  ]),
])('with %s as %j, a link to %s', async (config, text, path, expected) => {
  expect(await verdictsOf({ [`${config}`]: text, 'a.njk': `<a href="${path}">` })).toEqual(expected)
})

test("a page's neighbours are served, and so are those of each package around it", async () => {
  const files = { 'public/a.css': '', 'web/package.json': '{}', 'web/public/b/index.html': '', 'web/pages/c.css': '' }
  const links = '<link href="/a.css"><a href="/b"><link href="/c.css">'
  expect(await verdictsOf({ ...files, 'web/pages/a.html': links })).toEqual([])
  expect(await verdictsOf({ ...files, 'web/pages/a.njk': links })).toEqual(DEAD)
})
