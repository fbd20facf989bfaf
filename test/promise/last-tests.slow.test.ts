// The last release's own tests of the library, run against this build. They find a break that nobody thought to look for.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { EXCEPTIONS, LEFT_OUT, NO_LONGER_MISTAKES } from './exceptions.js'
import { type Release, releases } from './released.js'

const { commit } = releases.at(-1) as Release
const folder = join(root, '.scratch/last-tests')
const FOLDERS = ['core', 'hono', 'client', 'openapi', 'types'].map((name) => `test/${name}/`)

interface Result {
  /** The file, and the full name of the test. A file that does not load has only the first. */
  name: string
  status: string
  message: string
}

function runTests(): Result[] {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  const files = ['test', 'test-d', 'bench', 'examples', 'LICENSE', 'vitest.config.ts']
  const input = execFileSync('git', ['archive', commit, ...files], { cwd: root, maxBuffer: 2 ** 27 })
  execFileSync('tar', ['-x'], { cwd: folder, input })
  for (const path of Object.keys(LEFT_OUT)) rmSync(join(folder, path))
  for (const [path, comment] of Object.entries(NO_LONGER_MISTAKES)) {
    const lines = readFileSync(join(folder, path), 'utf8').split('\n')
    writeFileSync(join(folder, path), lines.filter((line) => !line.endsWith(`// ${comment}`)).join('\n'))
  }
  // By this package.json, `uri-for-route` is the new build.
  for (const path of ['dist', 'src', 'package.json']) cpSync(join(root, path), join(folder, path), { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')

  const outside = Object.entries(process.env).filter(([key]) => !/^(VITEST|MATRIX$)/.test(key))
  const options = '--project package --project hono --maxWorkers 1 --reporter json --outputFile results.json'
  spawnSync(
    process.execPath,
    [join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...FOLDERS, ...options.split(' ')],
    {
      cwd: folder,
      env: Object.fromEntries(outside),
      stdio: 'ignore',
    },
  )
  const { testResults } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'))
  return testResults.flatMap(({ name, message, assertionResults }) => {
    const file = relative(folder, name).replaceAll('\\', '/')
    const tests = assertionResults.map(({ fullName, status, failureMessages }) => ({
      name: `${file}: ${fullName}`,
      status,
      message: failureMessages.join('\n'),
    }))
    return message ? [{ name: file, status: 'failed', message }, ...tests] : tests
  })
}

// A shallow clone lacks the commit.
const hasHistory = spawnSync('git', ['cat-file', '-e', commit], { cwd: root }).status === 0

describe.runIf(hasHistory)(`the tests of ${commit}`, () => {
  let results: Result[]
  const failures = () => results.filter(({ status }) => status === 'failed')
  beforeAll(() => {
    results = runTests()
  }, 900_000)

  test.each(FOLDERS)('those in %s have run', (start) => {
    expect(results.filter(({ name, status }) => name.startsWith(start) && status === 'passed').length).toBeGreaterThan(
      10,
    )
  })

  test('they pass, but for the exceptions', () => {
    expect(failures().filter(({ name }) => !EXCEPTIONS.some(({ tests }) => tests.test(name)))).toEqual([])
  })

  test.each(EXCEPTIONS)('the exception $tests covers as many failures as it says', ({ tests, count }) => {
    expect(failures().filter(({ name }) => tests.test(name))).toHaveLength(count)
  })
})
