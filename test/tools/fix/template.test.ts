// EJS, Eta and Nunjucks: when the function is in scope, and the strings that a tag can hold.
import { Eta } from 'eta'
import nunjucks from 'nunjucks'
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { fixCases, fixIn, SMALL_CONFIG, TABLE_MODULE } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const CHAIN = ".get('home', '/').get('book', '/books/:id').get('big', '/big/:id[BigInt]').get('file', '/files/**')"
const routes = defineRoutes()
  .get('home', '/')
  .get('book', '/books/:id')
  .get('big', '/big/:id[BigInt]')
  .get('file', '/files/**')
const CALLS = {
  ejs: "<%= pathForRoute('home') %>",
  eta: "<%= it.pathForRoute('home') %>",
  njk: "{{ pathForRoute('home') }}",
}
const LINK = '<a href="/books/1">'
const FIXED = "pathForRoute('book', { id: 1 })"
const cases = (rows) =>
  rows.map(([extension, text, expected]) => [
    `${extension}: ${text}`,
    { [`page.${extension}`]: text.replace('CALL', CALLS[extension]) },
    expected,
  ])

describe('the function', async () => {
  const NOT_YET = /does not call pathForRoute yet/
  const HIDDEN = /may not be in scope everywhere/
  await fixCases(
    routes,
    cases([
      ['ejs', `<%= locals.pathForRoute("home") %>${LINK}`, 'locals.pathForRoute("book"'],
      ['ejs', `<%= other.pathForRoute('home') %>${LINK}`, NOT_YET],
      ['ejs', `<% const open = '{' %>CALL${LINK}`, FIXED],
      ['ejs', `<% if (a) { // } %>CALL<% } %>${LINK}`, NOT_YET],
      ['ejs', `CALL<%= pathForRoute('other') %>${LINK}`, /another table's/],
      ['ejs', `CALL<% all.forEach(({ pathForRoute }) => { %>${LINK}<% }) %>`, HIDDEN],
      ['ejs', `CALL<% const String = 1 %>${LINK}`, HIDDEN],
      ['ejs', `CALL<% all.forEach((it) => { %>${LINK}<% }) %>`, FIXED],
      ['ejs', `CALL<% if ( %>${LINK}`, /cannot be parsed/],
      ['eta', `CALL<% it = other %>${LINK}`, HIDDEN],
      ['html', `${CALLS.ejs}${LINK}`, `<%= ${FIXED} %>`],
      ['html', `${CALLS.njk}${LINK}`, `{{ ${FIXED} }}`],
      ['njk', `{% if a %}CALL{% endif %}${LINK}`, NOT_YET],
      ['njk', `{% if a %}{% endif %}CALL{# set pathForRoute = 1 #}${LINK}`, FIXED],
      ['njk', `CALL{% set pathForRoute = other %}${LINK}`, HIDDEN],
      ['njk', `CALL{% raw %}${LINK}{% endraw %}`, /not the value of an attribute/],
    ]),
  )
})

describe('a value', async () => {
  await fixCases(
    routes,
    cases([
      ['ejs', 'CALL<a href="/books/<%- id %>">', /writes no escaped value/],
      ['ejs', 'CALL<a href="/books/<%= id -%>">', /more than a value/],
      ['ejs', 'CALL<a href="/?id=<%= id %>">', /may write nothing/],
      ['njk', 'CALL<a href="/books/{{ id | safe }}">', /not a plain name/],
      ['njk', 'CALL<a href="/books/{{- id }}">', /not a plain name/],
      ['njk', 'CALL<a href="/?a=1{% if b %}2{% endif %}">', /writes no escaped value/],
      ['ejs', `<%= pathForRoute(name) %>${LINK}`, /does not call pathForRoute yet/],
      ['njk', 'CALL<a href="/big/1">', /no BigInt/],
      ['njk', 'CALL<a href="/books/a%00">', /cannot hold one of its characters/],
      ['njk', 'CALL<a href="/?%00=1">', /cannot hold one of its characters/],
    ]),
  )
  const legacy = (call) => Buffer.from(`${call}é<a href="/books/%E2%80%99">`, 'latin1')
  await fixCases(routes, [
    ['Nunjucks in Windows-1252', { 'page.njk': legacy(CALLS.njk) }, /cannot hold one of its characters/],
    ['EJS in Windows-1252', { 'page.ejs': legacy(CALLS.ejs) }, "'\\u2019'"],
  ])
})

describe('with --unsafe', async () => {
  await fixCases(
    routes,
    cases([
      ['ejs', 'CALL<a href="/?q=<%= a || b %>">', "{ q: String((a || b) ?? '') }"],
      ['eta', 'CALL<a href="/?q=<%= it.q %>">', '{ q: String(it.q) }'],
      ['njk', 'CALL<a href="/?q={{ q }}">', "{ q: '' + (q | default('')) }"],
      ['njk', 'CALL<a href="/books/{{ a }}-{{ b }}">', "{ id: a + '-' + b }"],
      ['njk', 'CALL<a href="/files/{{ path }}">', /may hold several values/],
    ]),
    { isUnsafe: true },
  )
})

describe('odd text', async () => {
  const texts = [
    '’',
    '%>',
    '<%',
    '-%>',
    '}}',
    '{{',
    '#}',
    "'",
    '\\',
    '\\u0041',
    '😀',
    'true',
    'none',
    'not',
    'a b',
    '$&',
  ]
  const escaped = (text) => encodeURIComponent(text).replaceAll("'", '%27')
  const pages = texts.flatMap((text, index) =>
    ['eta', 'njk'].map((extension) => [
      `page${index}.${extension}`,
      `${CALLS[extension]}<a href="/books/${escaped(text)}?${escaped(text)}=${escaped(text)}">`,
    ]),
  )
  const { folder, read } = project({
    ...Object.fromEntries(pages),
    'page.ejs': `${CALLS.ejs}<a href="/books/%3C%25%3E">`,
    'routes.ts': TABLE_MODULE.replace('defineRoutes()', `defineRoutes()${CHAIN}`),
    'tsconfig.json': SMALL_CONFIG,
  })
  await fixIn(folder)
  const data = { pathForRoute: routes.pathForRoute }
  const render = (file, text) => (file.endsWith('njk') ? nunjucks : new Eta()).renderString(text, data)

  test.for(pages)('%s renders as before: %s', ([file, text]) => {
    expect(read(file)).not.toContain('/books/')
    expect(render(file, read(file))).toBe(render(file, text))
  })
  // Unlike Eta, EJS ends a tag inside a string too.
  test('opens and closes no tag of EJS', () => {
    expect(read('page.ejs')).toContain("{ id: '\\u003c%\\u003e' }")
  })
})
