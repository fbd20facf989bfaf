// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { moduleOf } from '../support/cli.js'
import { lintCases, project } from '../support/lint.js'

const table = JSON.stringify(defineRoutes().get('home', '/').toManifest())
const BAD = '<a href="/nope">'

describe('the report', () => {
  const { run } = project({
    'routes.json': table,
    'views/a.njk': `{% raw %}\n{{{% endraw %}\n  <a href="/">{{ pathForRoute('hom') }}`,
    'views/b.ejs': Buffer.from(`\uFEFF<p>\r\n<%= pathForRoute('home', { a }) %>${BAD}`, 'utf16le'),
    'good.html': '<a href="/">',
    'notes.txt': '',
    'views/c.pug': BAD,
  })

  test('has a line for each finding, and exit code 1 for an error', () => {
    expect(run('lint', 'routes.json', 'views')).toEqual({
      status: 1,
      stdout: [
        'views/a.njk:3:12 warning "/" is written by hand; use pathForRoute(\'home\')',
        'views/a.njk:3:18 error no route is named "hom"; did you mean `home`?',
        'views/b.ejs:2:5 error home (/): there is no parameter "a"',
        'views/b.ejs:2:44 error no route takes "/nope"',
        '',
      ].join('\n'),
      stderr:
        'Not read, as lint does not know their language: 1 .pug file\n2 files, 4 links checked, 3 errors, 1 warning\n',
    })
  })

  test('has exit code 0 for warnings alone, and is JSON if asked', () => {
    const { status, stdout } = run('lint', 'routes.json', 'good.html', './good.html', '--json')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toEqual([
      { file: 'good.html', line: 1, column: 10, level: 'warning', rule: 'hand-written', message: expect.any(String) },
    ])
  })

  test('has help of its own', () => {
    expect(run('lint', '--help').stdout).toMatch(/lint \[FILE\] \[PATH…\] .*--ignore P.*--public DIR.*--unused/s)
  })

  test.each([
    [['view'], 'cannot read view: no such file or folder'],
    [['notes.txt'], 'cannot lint notes.txt'],
    [['--public', 'static'], '--public static is not a folder'],
    [['--ignore', 'views'], '--ignore takes a path from the root'],
  ])('refuses %j', (args, message) => {
    expect(run('lint', 'routes.json', ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })

  test('takes a manifest, whose custom types may be anything', () => {
    const Isbn = { parse: () => undefined, format: String }
    const routes = defineRoutes({ types: { Isbn } }).get('book', '/book/:id[Isbn]')
    const { json } = project({
      'routes.json': JSON.stringify(routes.toManifest()),
      'a.js': "pathForRoute('book', 'x'); fetch('/book/x'); pathForRoute('book')",
    })
    expect(json('lint', 'routes.json').map(({ message }) => message)).toEqual([
      expect.stringContaining("use pathForRoute('book', { id: 'x' })"),
      expect.stringContaining('id is missing'),
    ])
  })
})

describe('what git ignores', () => {
  const skipped = ['out/a.html', 'app/a.gen.html', 'app/deep/draft.html', 'app/mine.html', 'app/node_modules/a.html']
  const read = ['app/deep/keep.gen.html', 'app/draft.html', 'app/out/a.html']
  const { json } = project({
    'routes.json': table,
    '.git/info/exclude': 'mine.html',
    '.gitignore': '/out\r\n*.gen.html\r\n',
    'app/deep/.gitignore': 'draft.html\n!keep.gen.html',
    ...Object.fromEntries([...skipped, ...read].map((path) => [path, BAD])),
  })

  test('is skipped, by the rules above a folder too, unless it is named', () => {
    const files = (...paths) => json('lint', 'routes.json', ...paths).map(({ file }) => file)
    expect(files()).toEqual(read)
    expect(files('app', 'out')).toEqual([...read, 'out/a.html'])
  })
})

describe('comments that silence, and files that do not parse', () => {
  const NOPE = 'no route takes "/nope"'
  lintCases(
    { 'routes.json': table },
    ['routes.json'],
    [
      ['js', "fetch('/x') // uri-for-route-ignore\nfetch('/nope')", NOPE],
      ['js', "// uri-for-route-ignore: the proxy serves it\nfetch(\n'/x')\nfetch('/nope')", NOPE],
      ['jsx', '<p>\n{/* uri-for-route-ignore */}\n<a\nhref="/x" /></p>'],
      ['html', `<!-- uri-for-route-ignore -->\n<a href="/x">\n${BAD}`, NOPE],
      ['ejs', '<a href="/x"><%# uri-for-route-ignore %>'],
      ['eta', '<% /* uri-for-route-ignore */ %>\n<a href="/x">'],
      ['njk', '{# uri-for-route-ignore #}\n<a href="/x">'],
      ['html', `<p>uri-for-route-ignore</p>${BAD}`, NOPE],
      ['js', 'const = ;', 'warning cannot be parsed: Unexpected token'],
      ['js', '['.repeat(20_000), 'cannot be parsed: it is nested too deeply'],
      ['ejs', `${BAD}<% if (a) { %>`, NOPE, 'cannot be parsed'],
      ['eta', '<p><%= it.a', 'cannot be parsed: a <% is not closed'],
      ['njk', `${BAD}{% if a %}`, NOPE, 'cannot be parsed'],
      ['html', `{{ a ${BAD}`, 'cannot be parsed'],
      ['html', `${BAD}<script>const = ;</script>`, NOPE, 'cannot be parsed'],
      ['hbs', `{{!-- uri-for-route-ignore --}}\n<a href="/x">\n${BAD}<a href="/x">{{! uri-for-route-ignore }}`],
      ['hbs', `{{! uri-for-route-ignore }}\n<a href="/x">\n${BAD}`, NOPE],
      ['hbs', `{{ a ${BAD}`, 'cannot be parsed: a {{ is not closed'],
      ['mustache', '{{=<% %>=}}', 'cannot be parsed: it changes the delimiters'],
      ['vue', `<script>export default { render: () => ${BAD}</a> }</script>`, NOPE],
    ],
  )
})

test('a file over the size limit is named, and the rest are read', () => {
  const { run } = project({
    'routes.json': table,
    'bundle.js': `export const a = '/nope';${'f();'.repeat(250_000)}`,
    'main.js': "import { a } from './bundle.js'\nfetch(a); fetch('/gone')",
  })
  expect(run('lint', 'routes.json').stdout.split('\n')).toEqual([
    'bundle.js:1:1 warning cannot be parsed: it is larger than the limit of 1 MB',
    'main.js:2:11 error no route takes "/gone"',
    '',
  ])
})

test('a template in Windows-1252 is read, and the report says so', () => {
  const { run } = project({
    'routes.json': JSON.stringify(defineRoutes().get('menu', '/café/œuf').toManifest()),
    'a.html': Buffer.from(`<a href="/caf\xe9/\x9cuf">\x80${BAD}`, 'latin1'),
  })
  expect(run('lint', 'routes.json')).toEqual({
    status: 1,
    stdout: expect.stringMatching(/1:10 warning .*pathForRoute\('menu'\)\n.*1:31 error no route takes "\/nope"\n$/),
    stderr: 'Read as Windows-1252, since they are not UTF-8: a.html\n1 file, 2 links checked, 1 error, 1 warning\n',
  })
})

test('the summary tells a file with no links from a clean one', () => {
  const { run } = project({ 'routes.json': table, 'a.html': '<a href="about"><a href="https://a.test/">' })
  expect(run('lint', 'routes.json').stderr).toBe(
    'Not checked, as they are relative to their page: 1 link\n1 file, 0 links checked, 0 errors, 0 warnings\n',
  )
})

test('--unused names the routes that nothing links to, where they are declared', () => {
  const linked = [
    'byName',
    'byPath',
    'byImage',
    'byScript',
    'byMenu',
    'byProp',
    'admin.a',
    'by.function',
    'by.call',
    'byOrigin',
  ]
  const { run } = project({
    'routes.ts': moduleOf(`.get('about', '/about')
.post('save', '/byPath')
.get('kept', '/kept') // uri-for-route-ignore
${linked.map((name) => `.get('${name}', '/${name}')`).join('')}.with({ base: 'https://a.test' })`),
    'a.eta': `<%= it.pathForRoute('byName') %><%= it.isCurrent('about') %><a href="/byPath"><img src="/byImage">
      <button onclick="location = '/byScript'"><a href="https://a.test/byOrigin">`,
    'b.jsx': `import { byFunction, byCall } from './links.js'
      for (const { name } of [{ name: 'byMenu' }]) pathForRoute(name)
      pathForRoute(\`admin.\${page}\`), byFunction(), api.data(byCall), <Link name="byProp" />
      log(\`\${done}/\${all}\`, \`/\${all}\`)
      app.handle('about', (c) => c.render('about')).get('/about', () => {})`,
  })
  const { status, stdout } = run('lint', 'routes.ts', '--unused')
  expect(stdout.split('\n').filter((line) => line.startsWith('routes.ts'))).toEqual([
    'routes.ts:3:6 warning nothing links to about (GET /about)',
    'routes.ts:4:7 warning nothing links to save (POST /byPath)',
  ])
  expect(status).toBe(0)
})

test('--unused counts a form with no action, and any origin if the base has none', () => {
  const routes = defineRoutes().add({ edit: 'GET /edit', save: 'POST /edit', drop: 'POST /drop', back: 'GET /back' })
  const { json } = project({
    'routes.json': JSON.stringify(routes.toManifest()),
    'a.eta': `<%= it.pathForRoute('edit') %><form method="post"></form>`,
    'b.js': "signIn({ returnTo: 'http://localhost:3000/back', docs: `https://docs.test/${page}` })",
  })
  expect(json('lint', 'routes.json', '--unused').map(({ message }) => message)).toEqual([
    'nothing links to drop (POST /drop)',
  ])
})

describe('a broken link does not pass in silence', () => {
  const { run } = project({
    'routes.json': JSON.stringify(defineRoutes().get('cart', '/cart').get('item', '/item/:id').toManifest()),
    'menu.js': "Button({ href: '/cart' }); Button({ href: '/pya' })",
    'page.hbs': '<a href="/itme/{{id}}"></a><a href="/shop/static/{{file}}"></a>',
  })

  test('where too few of its group match', () => {
    expect(run('lint', 'routes.json', 'menu.js').stderr).toContain('may not be links to this app: 1 link')
  })

  test('where an ignored pattern has text between two stars', () => {
    const { stdout } = run('lint', 'routes.json', 'page.hbs', '--ignore', '/*/static/*')
    expect(stdout.trim().split('\n')).toEqual([expect.stringContaining('/itme/')])
  })
})
