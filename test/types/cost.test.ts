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
      "add": 343404,
      "chains": 374058,
      "handlers": 719051,
      "tenTimes": 2765602,
    }
  `)
})

test('a typed query, a prefix and a RegExp cost the other routes nothing', () => {
  const plain = programs.add(githubRoutes)
  const extras = ".get('q', '/q', { query: { n: 'Int?' } }).prefix('/p', (p) => p.get('a', '/:id').get('b', /b/)).add("
  expect(count(plain.replace('.add(', extras)) / count(plain)).toBeLessThan(1.05)
})
