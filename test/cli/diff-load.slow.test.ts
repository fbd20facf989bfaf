// `diff` loads its two modules side by side, and has to act as if it loaded one after the other.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { workspace } from '../support/cli.js'

const { folder, write, run, read } = workspace()

const pause = (ms) => `await new Promise((resolve) => setTimeout(resolve, ${ms}))`

/** Its route comes from a file that it writes, so it is run again unsealed. */
const unsealed = (name, ms) =>
  write(
    `${name}.ts`,
    `import fs from 'node:fs'
import { Hono } from 'hono'
const app = new Hono().get('/', (c) => c.text(''))
fs.appendFileSync('runs', '${name} starts, ')
${pause(ms)}
fs.appendFileSync('runs', '${name} ends, ')
fs.writeFileSync('${name}.json', '["/a"]')
for (const path of JSON.parse(fs.readFileSync('${name}.json'))) app.get(path, (c) => c.text(''))
export default app`,
  )

test('the error is that of the old module, even if the new one fails sooner', () => {
  write('late.ts', `${pause(500)}\nthrow new Error('the old one failed')`)
  const { status, stderr } = run('diff', 'late.ts', 'absent.ts')
  expect([status, stderr]).toEqual([2, expect.stringContaining('late.ts')])
})

test('the new module is not unsealed if the old one fails', () => {
  write('late.ts', `${pause(1500)}\nthrow new Error('the old one failed')`)
  expect(run('diff', 'late.ts', unsealed('new', 0)).status).toBe(2)
  expect(existsSync(join(folder, 'runs'))).toBe(false)
})

test('two modules never run unsealed at the same time', () => {
  expect(run('diff', unsealed('old', 1000), unsealed('new', 0)).status).toBe(0)
  expect(read('runs')).toBe('old starts, old ends, new starts, new ends, ')
})
