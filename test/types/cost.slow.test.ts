// Instantiation counts do not depend on the machine, so they can stand in for check time here.
import { expect, test } from 'vitest'
import { githubRoutes, repeated } from '../../bench/github.js'
import { measure, writeProject } from '../../bench/types/compile.js'
import * as programs from '../../bench/types/programs.js'

const count = (source) => measure(writeProject('cost', { 'main.ts': source })).instantiations

test('the counts for the GitHub table are pinned; update them with `vitest -u` when a change is worth it', () => {
  expect({
    add: count(programs.add(githubRoutes)),
    chains: count(programs.chains(githubRoutes)),
    handlers: count(programs.handlers(githubRoutes)),
    tenTimes: count(programs.add(repeated(10))),
  }).toMatchInlineSnapshot(`
    {
      "add": 362279,
      "chains": 403486,
      "handlers": 730620,
      "tenTimes": 2981986,
    }
  `)
})

test('so are those of an API with its client, by name and with constants', () => {
  expect({
    names: count(programs.api(githubRoutes, programs.readAnswer)),
    constants: measure(writeProject('cost', programs.apiWithConstants(githubRoutes, programs.readAnswer)))
      .instantiations,
  }).toMatchInlineSnapshot(`
    {
      "constants": 1182859,
      "names": 1181570,
    }
  `)
})

const costOfLinks = (change) =>
  count(change(programs.add(githubRoutes))) - count(change(programs.addTable(githubRoutes)))
const growth = (change) => costOfLinks(change) / costOfLinks((source) => source)

test('a typed query, a default, a prefix and a RegExp cost the links of other routes nothing', () => {
  const extras =
    ".get('q', '/q/:lang', { query: { n: 'Int?' } }).prefix('/p', (p) => p.get('a', '/:id').get('b', /b/)).add("
  expect(
    growth((source) => source.replace('.add(', extras).replace(/^\}\)$/m, '}).with({ defaults: { lang: 1 } })')),
  ).toBeLessThan(1.01)
})

test('known limit: custom types add an eighth to the instantiations of every link', () => {
  const withTypes = 'defineRoutes({ types: { N: { parse: Number, format: String } } })'
  expect(growth((source) => source.replace('defineRoutes()', withTypes))).toBeCloseTo(1.125, 1)
})
