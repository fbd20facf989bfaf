import { expect, test } from 'vitest'
import { scriptOf } from '../../../dist/tools/script/script.js'
import { vocabularyOf } from '../../../dist/tools/script/vocabulary.js'

const vocabulary = (text) => vocabularyOf(scriptOf({ path: 'a.tsx', text }).program)

test.each([
  'url',
  'a.url',
  'url.bind(a)',
  'a(url)',
  'new url()',
  'url(); a = url',
  'const { url } = a',
  'type A = typeof url',
  '<a url="" />',
  'export { url }',
  "import { url as link } from 'a'; link()",
  "import { 'url' as link } from 'a'",
  "export { 'url' as link } from 'a'",
  "a['url']",
  "const { 'url': link } = a",
])('%s has a name that is not only called', (text) => {
  const { names, notOnlyCalled } = vocabulary(text)
  expect([names.has('url'), notOnlyCalled.has('url')]).toEqual([true, true])
})

test.each(['url()', 'a.url()', 'a?.url?.()', "import { url } from 'a'; url()"])('%s only calls it', (text) => {
  const { names, notOnlyCalled } = vocabulary(text)
  expect([names.has('url'), notOnlyCalled.has('url')]).toEqual([true, false])
})

test('strings, comments and the text of elements have no names', () => {
  expect([...vocabulary("'url'; `url`; <>url</> // url").names]).toEqual([])
})

test('a module is whole unless the names that are taken from it are listed', () => {
  const text = `import a, { b } from 'a'; export { c } from 'b'; import * as d from 'c'; export * from 'd'
    export * as e from 'e'; import f = require('f'); require('g'); import('h')`
  expect(vocabulary(text).wholeModules.toSorted()).toEqual([...'cdefgh'])
})

test.each([
  ['import(a)', true],
  ["require('./' + a)", true],
  ["import.meta.glob('./*.ts')", true],
  ["require.context('.')", true],
  ["import('a'); require('b'); a.glob(b)", false],
])('whether %s may load any module', (text, expected) => expect(vocabulary(text).hasUnnamedImport).toBe(expected))

test('every kind of import has its specifier', () => {
  const text = "import 'a'; export * from 'b'; import c = require('c'); () => [require('d'), import('e')]"
  expect(vocabulary(text).specifiers.toSorted()).toEqual(['a', 'b', 'c', 'd', 'e'])
})
