// The edits that rest on a value's contents, and those that not even `--unsafe` makes.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { expect, test } from 'vitest'
import { compile } from '../../../bench/types/compile.js'
import { lint } from '../../../src/cli/commands/lint.js'
import { fixIn } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().add({
  book: 'GET /books/:id',
  newUser: 'GET /users/new',
  user: 'GET /users/:id[Int]',
  newPost: 'GET /posts/new',
  post: 'GET /posts/:slug',
  tab: 'GET /tabs/:tab[Enum[a,b]]',
  big: 'GET /big/:id[BigInt]',
  flag: 'GET /flag/:on[Bool]',
  file: 'GET /files/**',
  range: 'GET /range/:from-:to',
  year: 'GET /year/:year[Int]?',
  list: { route: 'GET /list', query: { page: 'PositiveInt?', size: 'Int=10', ids: 'Int[,]' } },
  find: { route: 'GET /find', query: { q: 'Str' } },
  blog: 'GET /blogs/:id',
  blogs: 'GET /blogs/by/:order?',
  who: 'GET /at/:who',
  place: 'GET /at/:place',
  about: { route: { en: 'GET /:locale/about', fr: 'GET /:locale/a-propos' } },
  part: { route: 'GET /parts', query: { kind: 'Str?' }, was: ['/kinds/:kind'] },
})
export const { pathForRoute } = routes
`
const VALUES = `export declare const c: { redirect(to: string): void }, n: number, big: bigint, on: boolean, text: string
export declare const maybe: string | undefined, tab: 'a' | 'b', word: 'new' | 'old', odd: 'a/b' | 'c', blank: '' | 'a'`
const HEAD =
  "import { html } from 'hono/html'\nimport { big, blank, c, maybe, n, odd, on, tab, text, word } from './values.js'\n"

/** `[URL as written, the doubt, arguments of the call]` */
const doubtful = [
  ['/books/${text}', 'text is not escaped', "'book', { id: text }"],
  ['/books/${maybe}', 'maybe is not escaped', "'book', { id: String(maybe) }"],
  ['/books/1#${text}', 'text may be empty', "'book', { id: 1 }, {}, { hash: text }"],
  ['/list?page=${n - 1}', 'n - 1 may not be a valid PositiveInt', "'list', {}, { page: n - 1 }"],
  ['/list?size=${n}', 'leaves size out', "'list', {}, { size: n }"],
  ['/users/${text}', 'text may lead to another route', "'user', { id: Number(text) }"],
  ['/year/${text}', 'text may be empty', "'year', { year: Number(text) }"],
  ['/tabs/${text}', 'not known to be a valid Enum', "'tab', { tab: text as 'a' | 'b' }"],
  ['/big/${text}', 'not known to be a valid BigInt', "'big', { id: BigInt(text) }"],
  ['/files/${text}', 'text is not escaped', "'file', [text.split('/')]"],
  ['/files/a/${maybe}', 'maybe may be empty', "'file', [['a', ...String(maybe).split('/')]]"],
  ['/range/1-${text}', 'parts it from another value', "'range', { from: 1, to: text }"],
  ['/blogs/${n}', 'check finds that blog takes URLs of blogs', "'blog', { id: n }"],
  ['/blogs/by/date', 'check finds that blog takes URLs of blogs', "'blogs', { order: 'date' }"],
].map(([url, doubt, args]) => [`c.redirect(\`${url}\`)`, doubt, `c.redirect(pathForRoute(${args}))`])
doubtful.push([
  'html`<a href="/find?q=${maybe}">`',
  'may write nothing',
  "html`<a href=\"${pathForRoute('find', {}, { q: String(maybe ?? '') })}\">`",
])

/** `[URL as written, arguments of the call]` */
const certain = [
  ['/big/${big}', "'big', { id: big }"],
  ['/flag/${on}', "'flag', { on }"],
  ['/posts/${tab}', "'post', { slug: tab }"],
  ['/blogs/1', "'blog', { id: 1 }"],
  ['/list?ids=1,${n}', "'list', {}, { ids: [1, n] }"],
  ['/kinds/a', "'part', {}, { kind: 'a' }"],
]

/** `[URL as written, the reason that it stays]` */
const ruledOut = [
  ...[
    ['/books/${encodeURI(text)}', 'is not escaped'],
    ['/books/${odd}', 'is not escaped'],
    ['/books/${encodeURIComponent(blank)}', 'may be empty'],
    ["/books/${maybe ?? ''}", 'may be empty'],
    ['/posts/${word}', 'may lead to another route'],
    ['/tabs/${word}', 'may not be a valid Enum'],
    ['/flag/${text}', 'not known to be a valid Bool'],
    ['/users/1${n}', 'several parts|written elsewhere'],
    ['/list?ids=${text}', 'may hold several values'],
    ['/list?${text}=1', 'keys of its query are computed'],
    ['/at/${n}', 'check finds that who takes URLs of place'],
    ['/${text}/a-propos', 'each locale has a path'],
    ['/books/1?q=${text}+', 'would be written /books/1\\?q=…%20'],
  ].map(([url, reason]) => [`c.redirect(\`${url}\`)`, reason]),
  ['html`<a href="/find?q=${on}">`', 'may write nothing'],
]

const scriptOf = ([code]: string[]) => `${HEAD}\n;${code}\n`
const filesOf = (name, rows) => rows.map((row, index) => [`${name}${index}.ts`, scriptOf(row)])
const { folder, read } = project({
  ...Object.fromEntries([
    ...filesOf('doubtful', doubtful),
    ...filesOf('ruled-out', ruledOut),
    ...filesOf(
      'certain',
      certain.map(([url]) => [`c.redirect(\`${url}\`)`]),
    ),
  ]),
  'lines.ts': `${HEAD}c.redirect('/books/' +\n  n)\nc.redirect(\`/range/\${text}-\${maybe}\`)\n`,
  'routes.ts': TABLE,
  'values.ts': VALUES,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] },
  }),
})
const plain = await fixIn(folder)
const afterPlain = doubtful.map((_, index) => [read(`doubtful${index}.ts`), plain.reasonsIn(`doubtful${index}.ts`)])
const certainAfterPlain = certain.map((_, index) => read(`certain${index}.ts`))
const unsafe = await fixIn(folder, { isUnsafe: true })

test.for(doubtful)('%s is left to --unsafe, which lists it: %s', (row) => {
  const [, doubt, fixed] = row
  const index = doubtful.indexOf(row)
  expect(afterPlain[index]).toEqual([scriptOf(row), [expect.stringContaining(doubt)]])
  expect(read(`doubtful${index}.ts`)).toContain(fixed)
  expect(unsafe.cautions.filter((line) => line.includes(`doubtful${index}.ts:5:`))).toEqual([
    expect.stringContaining(doubt),
  ])
})

test.for(certain)('%s needs no --unsafe', (row) => {
  expect(certainAfterPlain[certain.indexOf(row)]).toContain(`pathForRoute(${row[1]})`)
})

test.for(ruledOut)('%s stays even so: %s', (row) => {
  const file = `ruled-out${ruledOut.indexOf(row)}.ts`
  expect([read(file), unsafe.reasonsIn(file)]).toEqual([scriptOf(row), [expect.stringMatching(row[1])]])
})

test('--fix counts the links that --unsafe then replaces', () => {
  expect([plain.leftToUnsafe, unsafe.links, unsafe.leftToUnsafe]).toEqual([doubtful.length + 1, doubtful.length + 1, 0])
})

test('an edit is listed once, at the place that it has now, with the doubt about each value', () => {
  expect(unsafe.cautions.filter((line) => line.includes('lines.ts'))).toEqual([
    expect.stringMatching(/lines\.ts:5:12 text is not escaped.*; maybe may hold/),
  ])
})

test('the result compiles', () => {
  expect(compile(folder)).toEqual({ ok: true, output: '' })
})

test('--unsafe needs --fix', async () => {
  await expect(lint.run(['absent.ts', '.'], { unsafe: true }, { provenance: { kind: 'named' } })).rejects.toThrow(
    '--unsafe needs --fix',
  )
})
