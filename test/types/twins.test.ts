// The rows that test the run-time parser test its type-level twin too, so that the two cannot drift.
import fc from 'fast-check'
import { RouteError } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { writeProject } from '../../bench/types/compile.js'
import { routesOf, stateOf } from '../../dist/table/state.js'
import { SEED, specAndParams, specLikeText } from '../support/arbitraries.js'
import { badSpecs, linkCases, matchCases } from '../support/cases.js'
import { diagnostics, EXACTLY, versions } from '../support/compiler.js'
import { oneRoute } from '../support/loose.js'

const source = JSON.stringify
const declare = (spec) => `defineRoutes().get('r', ${source(spec)})`

// These links fail for what only the run time can see: the characters of a value, or one value's effect on another.
const RUN_TIME_ONLY = [
  'escaping off never leaves the site',
  'escaping off never splits a header',
  'a later optional needs the earlier one',
  'a link never begins with two slashes',
  'half a surrogate pair',
  'would match as other values',
]

/** A line of source, and the words of the error that it must give, if any. */
type Line = [code: string, error?: string]

const linkLines = linkCases.map(({ why, spec, params, query, options, error }): Line => {
  const args = [params, query, options].filter((arg) => arg !== undefined).map((arg) => source(arg))
  if (why.includes('wider object')) args[0] = `(() => (${args[0]}))()`
  return [`${declare(spec)}.uriForRoute(${["'r'", ...args]})`, error && !RUN_TIME_ONLY.includes(why) ? '' : undefined]
})

const matchLines = matchCases
  .filter(({ params }) => params)
  .map(
    ({ spec, params }): Line => [
      `{ const routes = ${declare(spec)}; const _: RouteMatch<typeof routes>['params'] = ${source(params)} }`,
    ],
  )

/** For a bad spec, the sentence that is thrown; for a good one, the keys of its params. */
function specLine(spec): Line {
  try {
    const [{ slots }] = routesOf(stateOf(oneRoute(spec)))
    const keys = (wanted) =>
      slots
        .filter(wanted)
        .map(({ name, splat }) => source(splat < 0 ? name : 'splat'))
        .join(' | ') || 'never'
    const params = "RouteMatch<typeof routes>['params']"
    const expected = `[${keys(() => true)}, ${keys(({ optional, splat }) => optional && splat < 0)}]`
    return [
      `{ const routes = ${declare(spec)}; exactly<${expected}>()(make<[keyof ${params} & string, OptionalKeys<${params}>]>()) }`,
    ]
  } catch (error) {
    if (!(error instanceof RouteError)) throw error
    return [declare(spec), `Problem<"${error.message.slice(`Route "r" (${spec}): `.length)}">`]
  }
}

// Letters with a case, a combining mark, and characters with neither, in each place next to a name.
const foreign = [...'ñÑßıǅяΩ\u0301\u036f\u0370年א€ª'].flatMap((letter) =>
  [':a', ':', ':a-', ':a[Str]', ':a?', '*', ':splat', 'a'].map((before) => `/${before}${letter}o`),
)

const generated = [
  ...foreign,
  ...fc.sample(specLikeText, { seed: SEED, numRuns: 1200 }),
  ...fc.sample(specAndParams, { seed: SEED, numRuns: 300 }).map(({ spec }) => spec),
]
const lines = [
  ...linkLines,
  ...matchLines,
  ...[...[...badSpecs, ...linkCases, ...matchCases].map(({ spec }) => spec), ...generated].map(specLine),
]

const main = `${lines.map(([code]) => code).join('\n')}
import { defineRoutes, type RouteMatch } from 'uri-for-route'
declare function make<Type>(): Type
type OptionalKeys<Type> = { [Key in keyof Type]-?: {} extends Pick<Type, Key> ? Key : never }[keyof Type]
${EXACTLY}`

describe.each(versions)('TypeScript %s', (version) => {
  test('refuses what the run time refuses, in the same words, and takes the rest', () => {
    const found = diagnostics(writeProject('twins', { 'main.ts': main }), version)
    const disagreements = lines.flatMap(([code, error], index) => {
      const messages = found.filter(({ line }) => line === index + 1).map(({ message }) => message)
      const agrees = error === undefined ? !messages.length : messages.length === 1 && messages[0].includes(error)
      return agrees ? [] : [{ code, error, messages }]
    })
    expect(disagreements).toEqual([])
    expect(found).toHaveLength(lines.filter(([, error]) => error !== undefined).length)
  })
})
