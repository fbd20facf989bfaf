// In `npm test`, a test that calls `loadTables` runs its fixture in the test's own process, which saves half a second each
// time. The table still travels as a snapshot. The matrix, and every test that starts the command, use the real child.
import { vi } from 'vitest'

vi.mock('../../dist/tools/load/child/blocking.js', () => ({
  async runInChild(job) {
    const { runJob } = await import('../../dist/tools/load/child/job.js')
    const { outcome, answer } = await runJob(job, () => {})
    return { outcome: structuredClone(outcome), ask: (question) => structuredClone(answer(question)) }
  },
}))
