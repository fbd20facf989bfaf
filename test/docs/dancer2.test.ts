// Runs the lines of docs/start/from-dancer2.md that stand for Dancer2's other keywords.
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { writeProject } from '../../bench/types/compile.js'
import { linkCases, matchCases } from '../support/cases.js'
import { blocksOf, pageText } from '../support/docs.js'

const page = 'docs/start/from-dancer2.md'
const [, code] = blocksOf(page).find(([path]) => path.endsWith('/keywords.ts')) ?? []
const log = vi.spyOn(console, 'log').mockImplementation(() => {})
const { app } = await import(join(writeProject('dancer2', { 'keywords.ts': code as string }), 'keywords.ts'))

const form = (key, value) => {
  const body = new FormData()
  body.set(key, value)
  return { method: 'POST', body }
}
const send = (path, init?) => app.request(path, init)
const text = async (path, init?) => (await send(path, init)).text()
const header = async (path, name) => (await send(path)).headers.get(name)
const cookieOf = async (path) => ({ headers: { cookie: (await header(path, 'set-cookie')).split(';')[0] } })

const checks: Record<string, [() => unknown, unknown]> = {
  body_parameters: [() => text('/body', form('name', 'ada')), 'ada'],
  upload: [() => text('/upload', form('file', new File(['x'], 'a.txt'))), 'a.txt'],
  cookie: [() => header('/set-cookie', 'set-cookie'), 'theme=dark; Path=/'],
  cookies: [async () => text('/cookie', await cookieOf('/set-cookie')), 'dark'],
  'session, to write': [() => header('/login', 'set-cookie'), expect.stringMatching(/^user=ada\..+HttpOnly/)],
  'session, to read': [
    async () => [await text('/me', await cookieOf('/login')), await text('/me', { headers: { cookie: 'user=ada' } })],
    ['ada', 'nobody'],
  ],
  request_header: [() => text('/agent', { headers: { 'user-agent': 'curl' } }), 'curl'],
  response_header: [() => header('/header', 'x-kind'), 'demo'],
  status: [async () => (await send('/status')).status, 201],
  content_type: [() => header('/csv', 'content-type'), 'text/csv'],
  send_file: [() => text('/file'), expect.stringContaining('# uri-for-route')],
  send_as: [async () => (await send('/json')).json(), { a: 1 }],
  send_error: [async () => [(await send('/error')).status, await text('/error')], [403, 'Not yours']],
  halt: [async () => [(await send('/closed/a')).status, await text('/closed/a')], [503, 'Closed']],
  'hook before': [() => text('/var'), 'ada'],
  'hook after': [() => header('/status', 'x-status'), '201'],
  var: [() => text('/var'), 'ada'],
  template: [() => text('/page?q=<'), '<h1>&lt;</h1>'],
  'delayed, content': [() => text('/stream'), 'part\n'],
  'debug, info': [
    async () => (await send('/json')) && log.mock.calls.at(-1)?.[0],
    expect.stringContaining('--> GET /json'),
  ],
  config: [() => vi.stubEnv('SITE', 'Library') && text('/config'), 'Library'],
}

test('each line has a check', () => {
  expect(code?.match(/(?<=^app\..* \/\/ ).*/gm)?.sort()).toEqual(Object.keys(checks).sort())
})

test.each(Object.entries(checks))('%s', async (_, [run, expected]) => {
  expect(await run()).toEqual(expected)
})

test('the page names the spec of every case in which Dancer2 differs', () => {
  const specs = [...linkCases, ...matchCases].filter((row) => 'dancer2' in row).map(({ spec }) => spec)
  expect(specs.filter((spec) => !pageText(page).includes(`\`${spec.replaceAll('|', '\\|')}\``))).toEqual([])
})
