import { expect, test } from 'vitest'
import { badSpecs, linkCases, matchCases } from '../support/cases.js'
import { codeOf, oneRoute } from '../support/loose.js'

test.each(linkCases)('link: $why ($spec)', ({ spec, params, query, options, link, error }) => {
  const build = () => oneRoute(spec).uriForRoute('r', params, query, options)
  expect(error ? codeOf(build) : build()).toBe(error ?? link)
})

test.each(matchCases)('match: $spec against $url', ({ spec, url, params }) => {
  expect(oneRoute(spec).match(url)?.params ?? null).toStrictEqual(params)
})

test.each(badSpecs)('bad spec: $why ($spec)', ({ spec }) => {
  expect(codeOf(() => oneRoute(spec))).toBe('bad-spec')
})
