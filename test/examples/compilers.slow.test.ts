import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'

// `npm run typecheck` covers the newest.
test.each(['5.9', '6'] as const)('the examples compile on TypeScript %s', (version) => {
  expect(diagnostics(join(root, 'examples'), version)).toEqual([])
})
