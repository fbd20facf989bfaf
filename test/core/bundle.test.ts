import { expect, test } from 'vitest'
import { bundle, CORE } from '../../bench/speed/size.js'

const BUDGET = 17_000

test('defineRoutes stays within its size budget', () => {
  expect(bundle(CORE).bytes).toBeLessThanOrEqual(BUDGET)
})

test.each(['uri-for-route', 'uri-for-route/signed'])('%s imports nothing, and evaluates no text', (entry) => {
  const { inputs, code } = bundle(`export * from '${entry}'`)
  expect(inputs.filter((path) => !path.startsWith('dist/'))).toEqual(['<stdin>'])
  expect(code).not.toMatch(/\beval\(|\bFunction\(|\bprocess\.|\bBuffer\b|\brequire\(/)
})
