import { type } from 'arktype'
import { expectTypeOf } from 'expect-type'
import { defineRoutes } from 'uri-for-route'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { codeOf, errorOf, type Loose, table } from '../support/loose.js'

const Hex = {
  parse: (text: string) => (/^0x[\da-f]+$/.test(text) ? Number(text) : undefined),
  format: (value: number) => `0x${value.toString(16)}`,
}
const Day = {
  schema: z.iso.date().transform((text) => new Date(text)),
  format: (day: Date) => day.toISOString().slice(0, 10),
}

const base = defineRoutes({
  types: {
    Hex,
    Day,
    Zod: z.coerce.number().int().brand('user'),
    Valibot: v.pipe(v.string(), v.regex(/^v\d+$/)),
    Ark: type('string.integer.parse'),
  },
})

test('each form reads and writes', () => {
  const routes = base.get('all', '/:a[Hex]/:b[Day]/:c[Zod]/:d[Valibot]/:e[Ark]')
  const params = { a: 255, b: new Date('2024-02-29'), c: z.number().brand('user').parse(7), d: 'v1', e: 3 }
  const link = routes.uriForRoute('all', params)
  expect(link).toBe('/0xff/2024-02-29/7/v1/3')
  expect(routes.match(link)?.params).toEqual(params)
  expectTypeOf(routes.match(link)?.params).toEqualTypeOf<typeof params | undefined>()
  for (const index of [1, 2, 3, 4, 5]) expect(routes.match(link.split('/').with(index, 'no').join('/'))).toBeUndefined()
  for (const key of Object.keys(params))
    expect(codeOf(() => (routes as Loose).uriForRoute('all', { ...params, [key]: 'no' }))).toBe('bad-param')
})

test('they work in unions, wildcards and queries, and through prefix and merge', () => {
  const inner = base.get('list', '/**[Day|Hex|Enum[all]]', { query: { on: 'Day?', mask: 'Hex[]' } })
  const routes = defineRoutes().merge(defineRoutes().prefix('/:id[Hex]', inner)).get('later', '/later/x/:id[Hex]?')
  const day = new Date('2024-01-02')
  const link = routes.uriForRoute('list', { id: 1, splat: [[day, 16, 'all']] }, { on: day, mask: [1, 2] })
  expect(link).toBe('/0x1/2024-01-02/0x10/all?on=2024-01-02&mask=0x1&mask=0x2')
  expect(routes.match(link)).toEqual({
    name: 'list',
    params: { id: 1, splat: [[day, 16, 'all']] },
    query: { on: day, mask: [1, 2] },
  })
  expect(base.prefix('/a', (a) => a.get('b', '/:id[Hex]')).uriForRoute('b', 10)).toBe('/a/0xa')
})

test("in a union, one member's format never writes another's object", () => {
  const tagged = (key) => ({
    parse: (text) => (text.startsWith(key) ? { [key]: text.slice(1) } : undefined),
    format: (value) => key + value[key],
  })
  expect(
    table({ types: { A: tagged('a'), B: tagged('b') } })
      .get('r', '/:x[A|B]')
      .uriForRoute('r', { x: { b: '1' } }),
  ).toBe('/b1')
})

test('a value that would come back as another is refused', () => {
  const routes = table({
    types: { Lower: { parse: (text) => text.toLowerCase(), format: String }, When: z.coerce.date() },
  })
  expect(codeOf(() => routes.get('r', '/:a[Lower]').uriForRoute('r', 'A'))).toBe('bad-param')
  expect(codeOf(() => routes.get('r', '/:a[When]').uriForRoute('r', { a: new Date(1) }))).toBe('bad-param')
})

test('a parse that throws is no match', () => {
  const routes = table({ types: { Json: { parse: JSON.parse, format: JSON.stringify } } })
    .get('json', '/:a[Json]')
    .get('text', '/:a')
  expect([routes.match('/1').name, routes.match('/x').name]).toEqual(['json', 'text'])
})

test.each([
  ['zod', z.string().refine(async () => true)],
  [
    'valibot',
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
  ['parse', { parse: () => Promise.reject(new Error('no')), format: String }],
])('an async type is refused where it is declared: %s', (_, Slow) => {
  expect(errorOf(() => table({ types: { Slow } })).message).toBe('the type Slow cannot be async')
})

test('an async step that only some text reaches is refused when it is reached', () => {
  const Slow = z
    .string()
    .min(3)
    .pipe(z.string().refine(async () => true))
  expect(errorOf(() => table({ types: { Slow } }).get('r', '/:a[Slow]').match('/abc')).message).toBe(
    'the type Slow cannot be async',
  )
})

test('a name has one type', () => {
  const ours = table({ types: { Id: Hex } })
  expect(ours.merge(table({ types: { Id: Hex } })).list()).toEqual([])
  expect(errorOf(() => ours.merge(table({ types: { Id: Day } }))).message).toBe('the type name Id is used twice')
  expect(codeOf(() => ours.prefix('/a', table({ types: { Id: Day } })))).toBe('duplicate-name')
  expect(codeOf(() => table({ types: { Int: Hex } }))).toBe('duplicate-name')
})

test.each([[null], [{}], [{ parse: Number }], [{ format: String }], [{ schema: {}, format: String }]])(
  '%o is no type',
  (Bad) => {
    expect(codeOf(() => table({ types: { Bad } }))).toBe('bad-spec')
  },
)

test('a schema that throws is no match, and hides no later route', () => {
  const Big = z.string().transform((text) => BigInt(text))
  const Site = { schema: z.string().transform((text) => new URL(text)), format: String }
  const routes = table({ types: { Big, Site } })
    .get('big', '/n/:n[Big]')
    .get('site', '/n/:n[Site]')
    .get('rest', '/n/:n')
  expect(['/n/7', '/n/a:b', '/n/abc'].map((url) => routes.match(url).name)).toEqual(['big', 'site', 'rest'])
})
