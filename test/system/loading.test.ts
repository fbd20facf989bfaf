// Each way to load the packed package at run time.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { packed, runtime, userProject, writeFiles } from '../support/packed.js'
import { run } from '../support/processes.js'

const expected = {
  link: 'http://localhost/app/en/file/7.txt?note=a%20b&signature=v1..MAC',
  file: {
    params: { locale: 'en', id: 7, type: 'txt' },
    raw: { locale: 'en', id: '7', type: 'txt' },
    self: '/app/fr/file/1.a?note=b',
  },
  start: '/app/start',
  name: 'file',
  unsigned: 403,
  forged: 403,
  missing: 404,
  isRouteError: [true, true, false],
}

const ENTRIES = ['', '/hono', '/signed', '/client', '/openapi']
const required = (name) => `{ ${ENTRIES.map((entry) => `...require('${name}${entry}')`)} }`
const imported = (name) => `{ ${ENTRIES.map((entry) => `...await import('${name}${entry}')`)} }`

// Newer releases of Node 20 can require an ES module, which would hide a missing CommonJS build.
const withoutRequireOfEsm = process.allowedNodeEnvironmentFlags.has('--no-experimental-require-module')
  ? ['--no-experimental-require-module']
  : []

let folder: string

function withScenario(project: string): string {
  cpSync(join(root, 'test/system/loading/scenario.cjs'), join(project, 'scenario.cjs'))
  return project
}

/** The value of an expression in a CommonJS script, where it may use `await`. */
function evaluate(expression: string, project = folder, node = [process.execPath, ...withoutRequireOfEsm]) {
  writeFiles(project, {
    'main.cjs': `const scenario = require('./scenario.cjs')
const main = async () => console.log(JSON.stringify(await (${expression})))
main()`,
  })
  return JSON.parse(run(project, node[0], ...node.slice(1), 'main.cjs'))
}

beforeAll(() => {
  const secondCopies = [`second-copy@file:${packed()}`, 'older-hono@npm:hono@4.13.16', 'newer-hono@npm:hono@5']
  folder = withScenario(userProject('commonjs', 'hono@4', ...secondCopies))
})

describe('require', () => {
  const call = `scenario({ Hono: require('hono').Hono, own: ${required('uri-for-route')} })`

  test('serves on Hono 4', () => {
    expect(evaluate(call)).toEqual(expected)
  })

  test('serves on Hono 5, where Node can require an ES module', () => {
    expect(evaluate(call, withScenario(userProject('commonjs', 'hono@5')), [runtime('node')])).toEqual(expected)
  })

  test('gives all that import gives', () => {
    const [fromRequire, fromImport] = evaluate(
      `[${required('uri-for-route')}, ${imported('uri-for-route')}].map((all) => Object.keys(all).sort())`,
    )
    expect(fromRequire).toContain('createClient')
    expect(fromRequire).toEqual(fromImport)
  })

  test('loads in a module that the command line reads', () => {
    writeFiles(folder, { 'routes.cjs': "exports.routes = require('uri-for-route').defineRoutes().get('a', '/a/:id')" })
    const output = run(folder, 'npx', 'uri-for-route', 'match', 'routes.cjs', '/a/4', '--json')
    expect(JSON.parse(output).match.params).toEqual({ id: '4' })
  })
})

test.each(['require', 'await import'])("%s uses its user's copy of Hono", (load) => {
  const call = `(async () => {
    const { Hono } = ${load}('hono')
    const { HTTPException } = ${load}('hono/http-exception')
    const { createApp } = ${load}('uri-for-route/hono')
    const app = createApp().get('a', '/a', { query: { n: 'Int' } }, (c) => c.text('')).toApp()
    app.onError((error, c) => c.json([app instanceof Hono, error instanceof HTTPException]))
    return (await app.request('/a')).json()
  })()`
  expect(evaluate(call)).toEqual([true, true])
})

describe.each([
  ['required, while ours is imported', "require('hono')", imported('uri-for-route')],
  ['imported, while ours is required', "await import('hono')", required('uri-for-route')],
  ['of an older release', "await import('older-hono')", imported('uri-for-route')],
  ['of the next major', "await import('newer-hono')", imported('uri-for-route')],
])('a second copy of Hono, %s,', (_, hono, own) => {
  test.each([
    ['mounts our app', false],
    ['is given as `app`', true],
  ])('%s', (_, givesApp) => {
    expect(evaluate(`scenario({ Hono: (${hono}).Hono, own: ${own}, givesApp: ${givesApp} })`)).toEqual(expected)
  })
})

test.each([
  ['imported, and the other required', "await import('hono')", imported('uri-for-route'), required('uri-for-route')],
  ['required, and the other imported', "require('hono')", required('uri-for-route'), imported('uri-for-route')],
  ['installed beside the other', "await import('hono')", imported('uri-for-route'), imported('second-copy')],
])('two copies of this package work as one: the serving one %s', (_, hono, own, other) => {
  expect(evaluate(`(${own}).RouteError === (${other}).RouteError`)).toBe(false)
  expect(evaluate(`scenario({ Hono: (${hono}).Hono, own: ${own}, other: ${other} })`)).toEqual(expected)
})

test('Jest needs no configuration', () => {
  writeFiles(folder, {
    'app.test.js': `test('serves', async () => {
  const found = await require('./scenario.cjs')({ Hono: require('hono').Hono, own: ${required('uri-for-route')} })
  expect(found).toEqual(${JSON.stringify(expected)})
})`,
  })
  const report = JSON.parse(run(folder, process.execPath, runtime('jest'), '--json'))
  expect(report).toMatchObject({ success: true, numPassedTests: 1 })
})
