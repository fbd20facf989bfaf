import { expect, test } from 'vitest'
import { bundle, CORE } from '../../bench/speed/size.js'

// The goal is 6,000 bytes, and docs/performance.md says why it is missed. This holds the line where it stands.
const BUDGET = 9200

test('defineRoutes stays within its size budget', () => {
  expect(bundle(CORE).bytes).toBeLessThanOrEqual(BUDGET)
})

test.each(['uri-for-route', 'uri-for-route/signed'])('%s imports nothing, and evaluates no text', (entry) => {
  const { inputs, code } = bundle(`export * from '${entry}'`)
  expect(inputs.filter((path) => !path.startsWith('dist/'))).toEqual(['<stdin>'])
  expect(code).not.toMatch(/\beval\(|\bFunction\(|\bprocess\.|\bBuffer\b|\brequire\(/)
})
