import { Hono } from 'hono'
import { expect, test } from 'vitest'
import { convertPattern } from '../../../../src/tools/load/app/pattern.js'
import { table } from '../../../support/loose.js'

const SEGMENTS = '@ann ann @ @@a %40ann @a/b v2 v 2 2024 user-7 user- 7.json a.json @a.json .env a @b +en'.split(' ')

test.for([
  ['/:who{@[^/]+}', '/@:who', 'exactly'],
  ['/:who{@[^/]+}/:id', '/@:who/:id', 'exactly'],
  ['/:n{v[0-9]+}', '/v:n[PositiveOrZeroInt]', 'exactly'],
  ['/:n{user-\\d+}', '/user-:n[PositiveOrZeroInt]', 'exactly'],
  ['/:n{[0-9]+\\.json}', '/:n[PositiveOrZeroInt].json', 'exactly'],
  ['/:who{@[^/]+\\.json}', '/@:who.json', 'exactly'],
  ['/:file{\\.[^/]+}', '/.:file', 'exactly'],
  ['/:lang{\\+(?:en|de)}', '/+:lang[Enum[en,de]]', 'exactly'],
  ['/:who{@[a-z]+}', '/@:who', 'widened'],
  ['/:year{20[0-9]{2}}', '/:year', 'widened'],
  ['/:year{20[0-9]+}', '/:year', 'widened'],
  ['/:who{@?[^/]+}', '/:who', 'widened'],
  ['/:who{@[^/]*}', '/:who', 'widened'],
  ['/:who{(?:@b|a)}', '/:who', 'widened'],
  ['/:who{@b|a}', '/:who', 'widened'],
  ['/:who{@[^/]+}?', '/:who?', 'widened'],
  ['/:who{@.+}', '/**', 'widened'],
])('%s is read as %s, %s', async ([pattern, spec, fit]) => {
  expect(convertPattern(pattern)).toMatchObject({ spec, isWider: fit === 'widened' })
  const app = new Hono().get(pattern, (c) => c.text(''))
  const routes = table().get('a', spec)
  for (const path of SEGMENTS.map((segment) => `/${segment}`)) {
    const isServed = (await app.request(path)).ok
    if (isServed || fit === 'exactly') expect(!!routes.match(path), path).toBe(isServed)
  }
})
