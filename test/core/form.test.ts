import { expect, test } from 'vitest'
import { codeOf, errorOf, oneRoute, table } from '../support/loose.js'

const formTo = (methods, query?) => table().any('r', '/a/:id', { methods }).formFor('r', { id: 1 }, query)

test.each([
  [['GET'], { action: '/a/1', method: 'get' }],
  [['POST'], { action: '/a/1', method: 'post' }],
  [['ANY'], { action: '/a/1', method: 'post' }],
  [['GET', 'PUT', 'POST'], { action: '/a/1', method: 'post' }],
  [['GET', 'PATCH'], { action: '/a/1?_method=PATCH', method: 'post' }],
  [['DELETE'], { action: '/a/1?_method=DELETE', method: 'post' }],
])('a form for %o is %o', (methods, form) => {
  expect(formTo(methods)).toEqual(form)
})

test('the override follows the query, and the action has the base', () => {
  expect(formTo(['PUT'], { next: '/' }).action).toBe('/a/1?next=%2F&_method=PUT')
  expect(oneRoute('/a').with({ base: 'https://a.test/app' }).formFor('r').action).toBe('https://a.test/app/a')
  expect(codeOf(() => formTo(['PUT'], { _method: 'GET' }))).toBe('bad-query')
  expect(codeOf(() => formTo(['OPTIONS']))).toBe('bad-param')
})

test('the fields of a GET form give its query, so its action can hold none', () => {
  const routes = oneRoute('/search', { query: { q: 'Str' } })
  expect(routes.formFor('r')).toEqual({ action: '/search', method: 'get' })
  expect(errorOf(() => routes.formFor('r', { q: 'x' })).message).toContain('drops ?q=x')
  expect(codeOf(() => formTo(['GET'], { page: 2 }))).toBe('bad-query')
  expect(codeOf(() => routes.uriForRoute('r'))).toBe('bad-query')
})
