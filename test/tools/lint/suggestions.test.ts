// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import nunjucks from 'nunjucks'
import { defineRoutes } from 'uri-for-route'
import { expect, test } from 'vitest'
import { project } from '../../support/lint.js'

const routes = defineRoutes().add({
  book: 'GET /books/:id',
  user: 'GET /users/:id[Int]',
  big: 'GET /big/:id[BigInt]',
  flag: 'GET /flag/:on[Bool]',
  file: 'GET /files/**',
  year: 'GET /year/:year[Int]?',
  find: { route: 'GET /find', query: { q: 'Str', page: 'Int?' } },
})
const values = { objectId: { toString: () => '65a1' }, digits: '42', one: 1, path: 'a/b.txt' }

/** `[extension, URL as written, URL at run time]` */
const certain = [
  ['ejs', '/books/<%= objectId %>', '/books/65a1'],
  ['njk', '/books/{{ objectId }}', '/books/65a1'],
  ['njk', '/users/{{ digits }}', '/users/42'],
  ['js', '/users/${digits}', '/users/42'],
  ['js', '/users/${one + 1}', '/users/2'],
  ['js', '/books/${one}${one}x', '/books/11x'],
  ['js', '/books/v${one ? 2 : 3}', '/books/v2'],
  ['js', '/big/${digits}', '/big/42'],
  ['js', '/files/${encodeURIComponent(path)}', '/files/a%2Fb.txt'],
  ['js', '/find?q=${one}#${one}', '/find?q=1#1'],
]
/** `[extension, URL as written, arguments of the call]` */
const uncertain = [
  ['js', '/files/${path}', "'file', [[…]]"],
  ['js', '/files/${encodeURI(path)}', "'file', [[…]]"],
  ['js', '/books/${encodedKey}', "'book', { id: … }"],
  ['js', '/flag/${on}', "'flag', { on: … }"],
  ['js', '/users/1${one}', "'user', { id: … }"],
  ['js', '/year/${year}', "'year', { year: … }"],
  ['js', '/find?q=a&page=${page}', "'find', {}, { q: 'a', page: … }"],
]

const escapedLiteral = ['js', "/books/${encodeURIComponent('a b')}"]

const cases = [...certain, ...uncertain, escapedLiteral]
const nameOf = (each) => `case${cases.indexOf(each)}.${each[0]}`
const sourceOf = (each) => (each[0] === 'js' ? `fetch(\`${each[1]}\`)` : `<a href="${each[1]}">`)
const findings = project({
  'routes.json': JSON.stringify(routes.toManifest()),
  ...Object.fromEntries(cases.map((each) => [nameOf(each), sourceOf(each)])),
}).json('lint', 'routes.json')
const callFor = (each) => findings.find(({ file }) => file === nameOf(each)).message.split('; use ')[1]

test.for(certain)('%s: the call for %s gives %s', (each) => {
  const scope = { ...values, pathForRoute: routes.pathForRoute }
  const url =
    each[0] === 'njk'
      ? nunjucks.renderString(`{{ ${callFor(each)} | safe }}`, scope)
      : new Function(...Object.keys(scope), `return ${callFor(each)}`)(...Object.values(scope))
  expect(url).toBe(each[2])
})

test.for(uncertain)('%s: the call for %s leaves the value open', (each) => {
  expect(callFor(each)).toBe(`pathForRoute(${each[2]})`)
})

test('a string that is escaped where it stands needs no conversion', () => {
  expect(callFor(escapedLiteral)).toBe("pathForRoute('book', { id: 'a b' })")
})
