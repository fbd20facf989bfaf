import { expectTypeOf } from 'expect-type'
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { codeOf, errorOf, type Loose, oneRoute } from '../support/loose.js'

const routes = defineRoutes().get('search', '/search', {
  query: { q: 'Str', page: 'Int?', tag: 'Str[]', by: 'Enum[new,top][]' },
})
const loose: Loose = routes

describe('in a link', () => {
  test('keys keep the order given, and may stand in params', () => {
    expect(routes.uriForRoute('search', {}, { tag: ['a', 'b c'], q: '', page: null })).toBe(
      '/search?tag=a&tag=b%20c&q=',
    )
    expect(routes.uriForRoute('search', { q: 'x' }, { page: 0, by: 'top' })).toBe('/search?q=x&page=0&by=top')
    expect(routes.uriForRoute('search', { q: 'x', page: 1 }, { q: 'y' })).toBe('/search?page=1&q=y')
  })

  test('a value moves from query to path with no call touched', () => {
    const before = defineRoutes().get('product', '/product/:id', { query: { special_price: 'Int?' } })
    const after = defineRoutes().get('product', '/product/:id/:special_price[Int]?')
    expect(before.uriForRoute('product', { id: 6, special_price: 1 })).toBe('/product/6?special_price=1')
    expect(after.uriForRoute('product', { id: 6, special_price: 1 })).toBe('/product/6/1')
  })

  test.each([
    [{}, '"q" is missing'],
    [{ q: null }, '"q" is missing'],
    [{ q: 'x', page: '2' }, '"page" cannot be "2"; give Int?'],
    [{ q: ['x'] }, '"q" cannot be a list'],
    [{ q: 'x', by: ['old'] }, '"by" cannot be "old"'],
    [{ q: 'x', pages: 2 }, '"pages" is not declared; did you mean `page`?'],
    [{ q: '\ud83d' }, '"q" cannot be'],
    [new URLSearchParams('q=x'), 'plain object'],
    ['q=x', 'plain object'],
  ])('refuses %o', (query, words) => {
    expect(errorOf(() => loose.uriForRoute('search', {}, query))).toMatchObject({
      code: 'bad-query',
      message: expect.stringContaining(words),
    })
  })

  test('a key cannot share the name of a parameter, and needs a type', () => {
    for (const [spec, query] of [
      ['/:id', { id: 'Int' }],
      ['/*', { splat: 'Int' }],
      ['/', { a: 'Itn' }],
      ['/', { a: '' }],
    ]) {
      expect(codeOf(() => oneRoute(spec, { query }))).toBe('bad-spec')
    }
  })
})

describe('in a match', () => {
  test('values are decoded and typed; unknown keys and empty optionals are left out', () => {
    const match = routes.match('/search?q=a+b%2B&page=&tag=x&tag=&by=&utm_source=mail')
    expect(match).toStrictEqual({ name: 'search', params: {}, query: { q: 'a b+', tag: ['x', ''], by: [] } })
    expect(routes.match('/search?q=&page=2')?.query).toStrictEqual({ q: '', page: 2, tag: [], by: [] })
    if (match && !match.issues)
      expectTypeOf(match.query).toEqualTypeOf<{ q: string; tag: string[]; by: ('new' | 'top')[]; page?: number }>()
  })

  test('a bad query still matches, with issues that name the keys', () => {
    const match = routes.match('/search?page=two&by=new&by=old')
    expect(match).toMatchObject({ name: 'search', query: undefined })
    expect(match?.issues?.map(({ key }) => key)).toEqual(['q', 'page', 'by'])
    expect(routes.match('/search?q=a&q=b')?.issues).toEqual([
      { key: 'q', message: 'the query key "q" cannot be a list; give Str' },
    ])
  })

  test('__proto__ and constructor are plain data', () => {
    const search = '?__proto__=a&__proto__=b&constructor=c'
    const declared = oneRoute('/', { query: JSON.parse('{"__proto__":"Str[]","constructor":"Str"}') })
    for (const table of [oneRoute('/'), declared]) {
      const { query } = table.match(`/${search}`)
      expect(Object.entries(query)).toEqual([
        ['__proto__', ['a', 'b']],
        ['constructor', 'c'],
      ])
      expect(Object.getPrototypeOf(query)).toBe(Object.prototype)
      expect(table.uriForRoute('r', {}, query)).toBe(`/${search}`)
    }
    expect(codeOf(() => declared.uriForRoute('r', {}, {}))).toBe('bad-query')
  })
})

test('an optional that is absent does not read as what every object inherits', () => {
  const { params, query } = oneRoute('/:toString?', { query: { constructor: 'Str?' } }).match('/')
  expect([params.toString, query.constructor]).toEqual([undefined, undefined])
})

test('the getters of a query are written', () => {
  class Paging {
    size = 5
    get page() {
      return 2
    }
    next() {}
  }
  class Listing extends Paging {}
  expect(oneRoute('/').uriForRoute('r', {}, new Listing())).toBe('/?size=5&page=2')
  const declared = oneRoute('/', { query: { page: 'Int', size: 'Int?' } })
  expect(declared.uriForRoute('r', {}, new Listing())).toBe('/?page=2&size=5')
})

test('a list also reads its key with brackets', () => {
  expect(routes.match('/search?q=&tag[]=a&tag=b&tag%5B%5D=c')?.query?.tag).toEqual(['a', 'b', 'c'])
  const both = oneRoute('/', { query: { a: 'Str[]', 'a[]': 'Str[]' } })
  expect(both.match('/?a=1&a[]=2').query).toEqual({ a: ['1'], 'a[]': ['2'] })
})

test('a list with commas keeps the comma of an item escaped', () => {
  const lists = oneRoute('/', { query: { ids: 'Int[,]', tags: 'Str[,]' } })
  const query = { ids: [1, 2], tags: ['a,b', 'c d', ''] }
  expect(lists.uriForRoute('r', {}, query)).toBe('/?ids=1,2&tags=a%2Cb,c%20d,')
  expect(lists.match('/?&ids=1,2&&tags=a%2Cb,c+d,').query).toEqual(query)
  expect(lists.uriForRoute('r', {}, { ids: [], tags: 'a' })).toBe('/?tags=a')
  expect(lists.match('/?ids=1%2C2&ids[]=3&tags=').query).toEqual({ ids: [1, 2, 3], tags: [] })
  expect(lists.match('/?ids=1,x').issues[0].message).toBe('the query key "ids" cannot be "x"; give Int[,]')
  expect(codeOf(() => lists.uriForRoute('r', {}, { tags: [''] }))).toBe('bad-query')
})

test('Bool reads a checkbox', () => {
  const form = oneRoute('/:path[Bool]?', { query: { a: 'Bool?', b: 'Bool|Str?' } })
  const urls = ['/?a=on', '/?a=0&a=on', '/?a=1&a=false', '/?b=on']
  expect(urls.map((url) => form.match(url).query)).toEqual([{ a: true }, { a: true }, { a: false }, { b: 'on' }])
  expect(form.match('/on')).toBeUndefined()
})

test('a schema in place of a type gets the mend', () => {
  for (const query of [{ page: z.number() }, z.object({ page: z.number() })]) {
    expect(errorOf(() => oneRoute('/', { query })).message).toContain('give a schema a name in defineRoutes')
  }
})

test('isCurrent compares the keys that an open query has', () => {
  const { isCurrent } = oneRoute('/:id')
  const row = { id: 1, title: 'a' }
  expect(['a', 'b'].map((tab) => isCurrent('/1?tab=a', 'r', { ...row, tab }))).toEqual([true, false])
  expect(isCurrent('/1?id=2', 'r', row)).toBe(true)
})
