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

test('every kind of import has its specifier', () => {
  const text = "import 'a'; export * from 'b'; import c = require('c'); () => [require('d'), import('e')]"
  expect(vocabulary(text).specifiers.toSorted()).toEqual(['a', 'b', 'c', 'd', 'e'])
})
