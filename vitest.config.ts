import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { matrix } from './test/support/matrix.js'

// The adapter's tests run under the newest release of each major in the peer range, and in the matrix the oldest too.
const honoPackages = ['hono', 'hono-5', ...(matrix ? ['hono-floor', 'hono-5-floor'] : [])]
const slow = matrix ? [] : ['**/*.slow.test.*']

// In `npm test`, the adapter's property tests run under one release.
const properties = matrix ? [] : ['test/hono/{agreement,plain-twin,one-link}.test.ts']

export default defineConfig({
  test: {
    // Vitest would leave a core idle, and so use one of two.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          name: 'package',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/{core,hono,system}/**', ...slow],
          setupFiles: matrix ? [] : ['test/support/load-in-process.ts'],
          testTimeout: 120_000,
        },
      },
      // These tests mock nothing, so a worker can load the library once for them all.
      {
        test: {
          name: 'core',
          include: ['test/core/**/*.test.ts'],
          exclude: slow,
          isolate: false,
          testTimeout: 120_000,
        },
      },
      ...honoPackages.map((name) => ({
        resolve: { alias: [{ find: /^hono(?=\/|$)/, replacement: name }] },
        test: {
          name,
          include: ['test/hono/**/*.test.{ts,tsx}'],
          exclude: name === 'hono' ? slow : [...slow, ...properties],
          // These tests mock nothing, so a worker can load Hono once for them all.
          isolate: false,
          env: { HONO_PACKAGE: name },
          server: { deps: { inline: [/@hono\//] } },
          testTimeout: 60_000,
        },
      })),
    ],
  },
})
