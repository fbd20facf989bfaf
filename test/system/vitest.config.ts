import { defineConfig } from 'vitest/config'

// These tests need nginx, Chromium, other runtimes and the registry, so `.ci/run` runs them and `npm test` does not.
export default defineConfig({
  test: { include: ['test/system/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000, fileParallelism: false },
})
