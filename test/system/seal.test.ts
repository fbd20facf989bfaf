// Reading an app changes nothing, on each runtime, whatever the app does as it starts.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Editor } from '../../bench/lsp-client.js'
import { root } from '../../bench/types/compile.js'
import {
  BUN_EFFECTS,
  DENO_EFFECTS,
  FAILURES,
  NEWER_EFFECTS,
  NODE_EFFECTS,
  PACKAGE_EFFECTS,
  TIMINGS,
  worldFor,
} from '../support/effects.js'
import { packed, runtime, writeFiles } from '../support/packed.js'
import { childrenOf, emptyFolder, isAlive, run, runAsync } from '../support/processes.js'

const CLI = join(root, 'dist/cli/main.js')
const keysOf = <Holder extends object>(holder: Holder) => Object.keys(holder) as (keyof Holder)[]
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 })

describe.each([
  ['this Node', [process.execPath], {}],
  ['the newest Node', [runtime('node')], NEWER_EFFECTS],
  ['Bun', [runtime('bun'), '--no-install'], { ...NEWER_EFFECTS, ...BUN_EFFECTS }],
  ['Deno', [runtime('deno'), 'run', '--allow-all', '--no-lock'], { ...NEWER_EFFECTS, ...DENO_EFFECTS }],
])('on %s', (_, program, own) => {
  const effects = { ...NODE_EFFECTS, ...PACKAGE_EFFECTS, ...own }
  const names = Object.keys(effects).sort()

  test('each effect shows if the app is really started', async () => {
    const { folder, changes } = await worldFor({ effects, timing: 'unawaited', failure: 'none', home: 'package' })
    const app = spawn(program[0], [...program.slice(1), 'app.js'], { cwd: folder, stdio: 'ignore', detached: true })
    onTestFinished(() => void (app.exitCode === null && process.kill(-Number(app.pid))))
    await eventually(() => expect(changes()).toEqual(names))
  })

  const plans = keysOf(TIMINGS).flatMap((timing, row) =>
    keysOf(FAILURES).map(
      (failure, column) => ({ timing, failure, home: (row + column) % 2 ? 'own' : 'package' }) as const,
    ),
  )

  test.each(plans)('list changes nothing: $timing, in $home code, with the failure $failure', async (plan) => {
    const { folder, changes } = await worldFor({ ...plan, effects })
    const { stdout, stderr } = await runAsync(folder, [...program, CLI, 'list', 'app.js', '--json'])
    const tried = plan.timing === 'exit' ? [] : names.map((name) => `/tried/${name}`)
    expect(
      JSON.parse(stdout || `"${stderr}"`)
        .map(({ spec }) => spec)
        .sort(),
    ).toEqual(['/ready', ...tried])
    await delay(100)
    expect(changes()).toEqual([])
  })

  test('nor does lint, or an editor that loads the app again', async () => {
    const { folder, changes } = await worldFor({ effects, timing: 'awaited', failure: 'generated', home: 'package' })
    expect((await runAsync(folder, [...program, CLI, 'lint'])).stdout).toContain('/dead/link')
    const editor = await new Editor(folder, program).start()
    await editor.type('page.html')
    await eventually(() => expect(editor.diagnostics.get('page.html')).toHaveLength(1))
    writeFiles(folder, { 'app.js': editor.textOf('app.js').replace('/ready', '/moved') })
    await eventually(() => expect(editor.diagnostics.get('page.html')).toHaveLength(2))
    await editor.stop()
    expect(changes()).toEqual(['app.js'])
  })

  test('a custom type runs in the child', async () => {
    const folder = emptyFolder()
    writeFiles(folder, {
      'routes.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes({ types: { Day: { parse: (text) => new Date(text), format: String } } }).get('a', '/:day[Day]')`,
    })
    const { stdout } = await runAsync(folder, [...program, CLI, 'match', 'routes.ts', '/2020-01-02', '--json'])
    expect(JSON.parse(stdout).match.params).toEqual({ day: '2020-01-02T00:00:00.000Z' })
  })

  test('Ctrl-C leaves no process, though the app handles it and loops', async () => {
    const folder = emptyFolder()
    writeFiles(folder, { 'app.js': "process.on('SIGINT', () => {})\nfor (;;);" })
    // The program itself, and not the script that starts it.
    const path = (
      await runAsync(folder, [program[0], program.includes('run') ? 'eval' : '-e', 'console.log(process.execPath)'])
    ).stdout
    const command = spawn(path.trim(), [...program.slice(1), CLI, 'list', 'app.js'], { cwd: folder })
    await childrenOf(command)
    await delay(1000)
    const children = await childrenOf(command)
    command.kill('SIGINT')
    await vi.waitFor(() => expect([command.pid as number, ...children].filter(isAlive)).toEqual([]), { timeout: 5000 })
  })
})

test("an app that Yarn's Plug'n'Play has installed loads, and changes nothing", async () => {
  const { folder, changes } = await worldFor({ effects: NODE_EFFECTS, timing: 'awaited', failure: 'none', home: 'own' })
  const project = emptyFolder()
  writeFiles(project, {
    'package.json': JSON.stringify({ type: 'module', dependencies: { 'uri-for-route': packed(), hono: '^4' } }),
    'yarn.lock': '',
    ...Object.fromEntries(['app.js', 'effects.js'].map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  })
  const registry = run(project, 'npm', 'config', 'get', 'registry').trim()
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    YARN_ENABLE_TELEMETRY: '0',
  }
  expect(await runAsync(project, [runtime('yarn'), 'install'], env)).toMatchObject({ status: 0 })
  const { stdout } = await runAsync(project, [runtime('yarn'), 'uri-for-route', 'list', 'app.js', '--json'], env)
  expect(JSON.parse(stdout)).toHaveLength(Object.keys(NODE_EFFECTS).length + 1)
  expect(changes()).toEqual([])
})
