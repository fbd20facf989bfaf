import { defineConfig } from 'vitest/config'

// The adapter's tests run under the newest and the oldest release of each major in the peer range.
const honoPackages = ['hono', 'hono-floor', 'hono-5', 'hono-5-floor']

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'package',
          include: ['test/**/*.test.ts'],
          exclude: ['test/hono/**', 'test/system/**'],
          testTimeout: 120_000,
        },
      },
      ...honoPackages.map((name) => ({
        resolve: { alias: [{ find: /^hono(?=\/|$)/, replacement: name }] },
        test: {
          name,
          include: ['test/hono/*.test.{ts,tsx}'],
          env: { HONO_PACKAGE: name },
          server: { deps: { inline: [/@hono\//] } },
          testTimeout: 60_000,
        },
      })),
    ],
  },
})
