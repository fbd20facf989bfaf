// Subdomains, translations and old specs, declared in every mix: `tsc` and the run time must take the same tables.
import fc from 'fast-check'
import { defineRoutes, RouteError } from 'uri-for-route'
import { expect, test } from 'vitest'
import { writeProject } from '../../bench/types/compile.js'
import { parametersOf } from '../../dist/spec/addresses.js'
import { routesOf, stateOf } from '../../dist/table/state.js'
import { SEED } from '../support/arbitraries.js'
import { diagnostics, EXACTLY, versions } from '../support/compiler.js'
import type { Loose } from '../support/loose.js'

const source = JSON.stringify
const oneOf = (text) => fc.constantFrom(...text.split(' '))
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })

const path = oneOf(
  '/a /b /:id /x/:id /:id[Int] /:id? /:id/:org /:org/:id /:tenant/:id /:locale/a /* /*? /** /*/** /{id}',
)
const labels = oneOf(
  'api a-1.b :tenant :tenant.api :tenant.:org :id :locale :locale[Enum[en,de]] :n[Int] API a. -a a_b a/b :a? * a:b :a[Itn] :a.:a',
)
const translations = fc.oneof(
  path.map((spec) => ({ en: spec, fr: `/fr${spec}` })),
  fc.dictionary(oneOf('en fr pt-BR fr! 1'), path, { maxKeys: 3, noNullPrototype: true }),
)
const group = fc.oneof(
  fc.tuple(fc.constant('prefix'), oneOf('/p /:org /:locale /:locale[Enum[en,fr]] /:locale[Enum[en]] /*')),
  fc.tuple(fc.constant('subdomain'), labels),
  fc.tuple(fc.constant('prefix'), fc.oneof(fc.constant({ en: '', fr: '/fr' }), translations)),
)
const declaration = fc.record({
  spec: fc.oneof(path, translations),
  was: sometimes(fc.array(path, { maxLength: 2 })),
  groups: fc.array(group, { maxLength: 2 }),
})

/** The declaration as source, and the keys of its params, unless the run time refuses it. */
function declare({ spec, was, groups }): { code: string; keys?: string[] } {
  const code = groups.reduce(
    (inner, [call, text]) => `defineRoutes().${call}(${source(text)}, ${inner})`,
    `defineRoutes().get('r', ${source(spec)}, ${source({ was })})`,
  )
  try {
    const table = groups.reduce(
      (inner, [call, text]) => defineRoutes()[call](text, inner),
      (defineRoutes() as Loose).get('r', spec, { was }),
    )
    return {
      code,
      keys: parametersOf(routesOf(stateOf(table))[0]).map(({ name, splat }) => (splat < 0 ? name : 'splat')),
    }
  } catch (error) {
    if (!(error instanceof RouteError)) throw error
    return { code }
  }
}

const declared = fc.sample(declaration, { seed: SEED, numRuns: 700 }).map(declare)
const lines = declared.map(({ code, keys }) =>
  keys ? `exactly<${keys.map((key) => source(key)).join(' | ') || 'never'}>()(keysOf(${code}))` : code,
)
const main = `${lines.join('\n')}
import { type AnyRouteTable, defineRoutes, type RouteMatch } from 'uri-for-route'
declare function keysOf<Table extends AnyRouteTable>(table: Table): keyof RouteMatch<Table>['params'] & string
${EXACTLY}`

test.each(versions)(
  'TypeScript %s refuses the tables that the run time refuses, and knows the params of the rest',
  (version) => {
    const found = diagnostics(writeProject('address twins', { 'main.ts': main }), version)
    const disagreements = declared.flatMap(({ keys }, index) => {
      const messages = found.filter(({ line }) => line === index + 1).map(({ message }) => message)
      return messages.length > 0 === !keys ? [] : [{ code: lines[index], messages }]
    })
    expect(disagreements).toEqual([])
    expect(declared.filter(({ keys }) => keys).length).toBeGreaterThan(150)
  },
)
