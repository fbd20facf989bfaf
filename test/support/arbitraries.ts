import fc from 'fast-check'
import type { Loose } from './loose.js'

export const SEED = 20261220

const AWKWARD = [
  'a',
  'b',
  'x',
  '1',
  '07',
  '-',
  '.',
  '..',
  '/',
  ':',
  '%',
  '%2F',
  '?',
  '#',
  ' ',
  '+',
  '\\',
  "'",
  '"',
  '<',
  '&',
  'é',
  '😀',
  '\n',
  '',
  'me',
  'true',
]

export const awkwardText = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 4 }) },
)

const valuesOf: Record<string, fc.Arbitrary<unknown>> = {
  '': fc.oneof({ weight: 4, arbitrary: awkwardText }, { weight: 1, arbitrary: fc.integer() }),
  '[Str]': awkwardText,
  '[Int]': fc.oneof(fc.maxSafeInteger(), fc.constantFrom(0, 1, 1.5)),
  '[PositiveInt]': fc.integer({ min: -1, max: 9 }),
  '[Num]': fc.double().map((value) => value + 0),
  '[BigInt]': fc.bigInt(),
  '[Bool]': fc.boolean(),
  '[Uuid]': fc.uuid(),
  '[Slug]': fc.constantFrom('a', 'a-b', 'a-1-c', 'A'),
  '[Date]': fc.constantFrom('2024-02-29', '2023-02-29', '1999-12-31'),
  '[Enum[a,b.c,é]]': fc.constantFrom('a', 'b.c', 'é', 'z'),
  '[Int|Enum[me]]': fc.constantFrom<unknown>(1, -4, 'me', '1'),
  '[Bool|Int|Str]': fc.constantFrom<unknown>(true, 1, 2, '2', 'x'),
}

const type = fc.oneof(fc.constant(''), fc.constantFrom(...Object.keys(valuesOf)))
const literal = fc.constantFrom(
  'a',
  'b',
  'x',
  '1',
  'é',
  'a b',
  'a.b',
  'a+b',
  '100%',
  '\\:',
  '@',
  "it's",
  '\\[x\\]',
  '$',
  'a,b;c=d',
)
const separator = fc.constantFrom('.', '-', '...', '\\:', '@', ',', '~')
const value = (sigils) =>
  fc.record({ sigil: fc.constantFrom(...sigils), type, optional: fc.constantFrom(false, false, true) })

const segment: fc.Arbitrary<Loose[]> = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(literal) },
  { weight: 5, arbitrary: fc.tuple(value([':', ':', '*'])) },
  { weight: 1, arbitrary: fc.tuple(value([':', '*']), separator, value([':', '*'])) },
  { weight: 1, arbitrary: fc.tuple(fc.constantFrom('v', 'é'), value([':', '*']), fc.constantFrom('', '.json')) },
  { weight: 1, arbitrary: fc.tuple(value(['**']), fc.constantFrom('', '', '.html')) },
)

/** A spec, most often a good one, with values for it, most often good too. */
export const specAndParams = fc
  .tuple(fc.array(segment, { maxLength: 4 }), fc.constantFrom('', '', '', '/', '/?'))
  .chain(([segments, end]) => {
    const named = {}
    const splat: fc.Arbitrary<unknown>[] = []
    const write = (part) => {
      if (typeof part === 'string') return part
      const given = part.sigil === '**' ? fc.array(valuesOf[part.type], { maxLength: 3 }) : valuesOf[part.type]
      const values = part.optional && part.sigil !== '**' ? fc.option(given, { nil: undefined, freq: 2 }) : given
      const name = part.sigil === ':' ? `p${Object.keys(named).length}` : ''
      if (name) named[name] = values
      else splat.push(values)
      return `${part.sigil}${name}${part.type}${part.optional ? '?' : ''}`
    }
    const spec = segments.map((parts) => `/${parts.map(write).join('')}`).join('') + end || '/'
    const params = fc.record({ ...named, ...(splat.length ? { splat: fc.tuple(...splat) } : {}) })
    return fc.record({ spec: fc.constant(spec), params }) as fc.Arbitrary<Loose>
  })

const UNION_READINGS = { 'Int|Enum[me]=1': 1, 'Bool|Int|Str=1': true, 'Bool|Int|Str=2': 2 }

const queryKey = fc
  .tuple(
    fc.constantFrom(...Object.keys(valuesOf).filter(Boolean)),
    fc.constantFrom('', '?', '[]', '[,]', '=', '=', '='),
  )
  .chain(([type, mark]) => fc.tuple(fc.constant(type.slice(1, -1) + mark), valuesOf[type], valuesOf[type], fc.nat(3)))
  .map(([start, first, second, choice]) => {
    if (/\[,?\]$/.test(start)) return { declared: start, given: [first, second].slice(choice), absent: [] }
    const given = [first, second, second, undefined][choice]
    if (!start.endsWith('=')) return { declared: start, given }
    // A union reads the text of a default by its first member that fits.
    const absent = UNION_READINGS[start + first] ?? first
    return { declared: start + first, given, absent }
  })

/** Query keys, most often good ones: how each is declared, a value for it, and what a match gives without one. */
export const queryKeys: fc.Arbitrary<Record<string, Loose>> = fc.dictionary(
  fc.constantFrom('page', 'a b', 'é', 'a=b', 'constructor'),
  queryKey,
  { minKeys: 1, maxKeys: 3, noNullPrototype: true },
)

/** The pairs of a URL's query, with the keys of `queryKeys` and values that fit some of their types. */
export const queryPairs = fc.array(
  fc.tuple(
    fc.constantFrom('page', 'a b', 'é', 'a=b', 'constructor', 'other'),
    fc.oneof(fc.constantFrom('1', '2', '-1', 'true', 'on', 'me', 'a', 'a-b', '2024-02-29', '1.5'), awkwardText),
  ),
  { maxLength: 6 },
)

/** One part of each of `queryKeys`, by key. */
export const partOf = (keys: Record<string, Loose>, part: 'declared' | 'given' | 'absent'): Record<string, Loose> =>
  Object.fromEntries(Object.entries(keys).map(([key, each]) => [key, each[part]]))

const label = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom<unknown>('acme', 'a-1', 7, 'xn--caf-dma') },
  { weight: 1, arbitrary: fc.oneof(fc.constantFrom('www', 'Acme', 'other.test', 'xn--a', 'a-'), awkwardText) },
)

/** What gives a route more addresses: a subdomain, a start of the path for each locale, and one for an old spec. */
export const addressing = fc.record({
  subdomain: fc.constantFrom(undefined, 'api', ':tenant', ':tenant.api', ':locale.:tenant'),
  starts: fc.constantFrom<Record<string, string> | undefined>(
    undefined,
    { en: '', fr: '/fr' },
    { en: '/a', fr: '' },
    { en: '', fr: '' },
    { en: '/:locale', fr: '/:locale' },
  ),
  /** Whether `starts` is given to `prefix`, and not joined to each spec. */
  asPrefix: fc.boolean(),
  oldStart: fc.constantFrom(undefined, '/old', '/a'),
  tenant: label,
  locale: fc.constantFrom('en', 'fr'),
})

export const anyPath = fc
  .array(
    fc.constantFrom(
      'a',
      'b',
      'x',
      '1',
      '',
      'me',
      'a.b',
      'v1',
      '1-2',
      '%61',
      '%C3%A9',
      'a%20b',
      'x.html',
      '%zz',
      'a%2Fb',
      '%0A',
      'true',
    ),
    { maxLength: 5 },
  )
  .map((parts) => `/${parts.join('/')}`)

const SYNTAX = [
  '/',
  '/',
  '/',
  ':',
  ':a',
  ':b',
  ':a-b',
  '*',
  '**',
  '?',
  '[',
  ']',
  '[Int]',
  '[Enum[a,b]]',
  '[ArrayRef[Int]]',
  '[Int|X]',
  'Enum[',
  '\\',
  '\\:',
  '.',
  '-',
  'x',
  '|',
  ',',
  '{',
  '(',
  '#',
  ' ',
  '%',
  'é',
  ':splat',
]

/** Text made of the spec language's own pieces, which is mostly a bad spec. */
export const specLikeText = fc.array(fc.constantFrom(...SYNTAX), { maxLength: 7 }).map((parts) => parts.join(''))
