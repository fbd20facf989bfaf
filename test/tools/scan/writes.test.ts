// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// A value that may change is not checked, and nothing but a real write makes it so.
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { moduleOf } from '../../support/cli.js'
import { lintCases } from '../../support/lint.js'

const files = {
  'routes.json': JSON.stringify(defineRoutes().get('home', '/').post('save', '/save').toManifest()),
  'paths.js': "export const paths = { old: '/dead' }",
}
const DEAD = 'error no route takes "/dead'

const variable = (between, ...findings) => ['ts', `let url = '/dead';\n${between}\nfetch(url)`, ...findings]
const key = (between, ...findings) => [
  'js',
  `const paths = { old: '/dead' };\n${between}\nfetch(paths.old)`,
  ...findings,
]

describe('variables', () =>
  lintCases(
    files,
    ['routes.json'],
    [
      variable('({ url } = x)'),
      variable('({ a: { b: url = c } } = x)'),
      variable('[, ...url] = x'),
      variable('for (url of list) stop()'),
      variable('for (url in list) stop()'),
      variable('url &&= other'),
      variable('url ={ a }.a'),
      variable('(url as string) = other'),
      variable('function later() { url = other }'),
      ['js', "var url = '/dead'; if (a) { var url = other } fetch(url)"],
      ['js', "var url = '/dead'; for (var url of list) stop(); fetch(url)"],
      ['js', "const url = '/dead'; function f() { if (a) { var url = other } fetch(url) }"],
      ['js', "function f(url) { if (!url) { var url = '/dead' } fetch(url) }"],
      ['js', "const url = '/dead'; use(function url() { fetch(url) })"],
      ['js', "for (let url of ['/dead']) { url = other; fetch(url) }"],
      ['js', "['/dead'].map((url) => { url = other; fetch(url) })"],
      ['js', "['/dead'].filter(keep).forEach((url) => fetch(url))", DEAD],
      variable('// url = other', DEAD),
      variable("log('url = other')", DEAD),
      variable('function f(url) { url = other }', DEAD),
      variable("url += '?a=' + a; url += '&b'", DEAD),
    ],
  ))

describe('keys', () =>
  lintCases(
    files,
    ['routes.json'],
    [
      key('paths.old = other'),
      key("paths['old'] = other"),
      key('({ a: paths.old } = x)'),
      key('delete paths.old'),
      key('paths[name] = other'),
      key('Object.assign(paths, more)'),
      key('// was: paths.old = true', DEAD),
      ['js', "import { paths } from './paths.js'; paths.old = other; fetch(paths.old)"],
      ['js', "const options = { method: 'PUT' }; options.method = verb; fetch('/save', options)", 'warning'],
    ],
  ))

describe("a page's other code", () => {
  const script = "<script>let url = '/dead'; const go = () => fetch(url)</script>"
  lintCases(
    files,
    ['routes.json'],
    [
      ['html', `${script}<script>({ url } = settings)</script>`],
      ['html', `${script}<button onclick="url = other">`],
      ['html', `${script}<script>url = <%= a %> b</script>`],
      ['html', "<script>const a = { url: '/dead' }; fetch(a.url)</script><script>a['url'] = b</script>"],
      [
        'svelte',
        "<script>const to = '/dead' // all.map((to) => to)\n</script><!-- {#each a as to} --><a href={to}>",
        DEAD,
      ],
      ['svelte', `${script}<input bind:value={url}>`],
      ['svelte', `${script}<button on:click={() => (url = other)}>`],
      ['vue', `${script}<template><input v-model.trim="url"></template>`],
      ['vue', `<script setup>const a = { url: '/dead' }; fetch(a.url)</script><input v-model="a.url">`],
      ['html', `${script}<script>function f(url) { url = other } // url = other\n</script><!-- url = other -->`, DEAD],
    ],
  )
})

describe('a table from another package that is given defaults', () => {
  const call = (from, settings) =>
    `import { routes } from '${from}'\nconst french = routes.with(${settings})\nfrench.pathForRoute('help')`
  const MISSING = 'the parameter lang is missing'
  lintCases(
    {
      'package.json': '{ "workspaces": ["routes"] }',
      'routes/package.json': '{ "name": "@app/routes", "exports": "./dist/index.js" }',
      'routes/src/index.ts': moduleOf(".get('help', '/:lang/help')"),
      'routes.json': JSON.stringify(defineRoutes().get('help', '/:lang/help').toManifest()),
    },
    ['routes.json'],
    ['@app/routes', '@published/routes', '@/not-found'].flatMap((from) => [
      ['ts', call(from, "{ defaults: { lang: 'fr' } }")],
      ['ts', call(from, "{ defaults }).with({ base: '/fr' }")],
      ['ts', call(from, "{ base: '/fr' }"), MISSING],
    ]),
  )
})
