import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { defineRoutes } from 'uri-for-route'
import { createSigner } from 'uri-for-route/signed'
import { afterEach, expect, test, vi } from 'vitest'
import { errorOf, type Loose } from '../support/loose.js'

const stored = JSON.parse(readFileSync(new URL('../fixtures/signed-links-v1.json', import.meta.url), 'utf8'))
const secrets = [stored.secret]

const routes = defineRoutes()
  .get('file', '/file/:id[Int]/:name?')
  .post('leave', '/leave/:list', { query: { why: 'Str?' } })
  .with({ base: 'https://example.com/app' })
const { sign, verify } = createSigner(routes, { secrets })
const invalid = { ok: false, reason: 'invalid' }

afterEach(() => {
  vi.useRealTimers()
})

test('a link verifies after new URL, under another origin, and with its base stripped', async () => {
  const link = await sign('file', { id: 1, name: "é/'%" }, { z: 'a b', tag: ['2', '1'] }, { hash: 'top' })
  const match = { name: 'file', params: { id: 1, name: "é/'%" }, query: { z: 'a b', tag: ['2', '1'] } }
  const url = new URL(link)
  url.searchParams.sort()
  for (const form of [
    link,
    url,
    link.replace('https://example.com', 'http://127.0.0.1:3000'),
    link.replace(/.*\/app/, ''),
    link.replace('%2F', '%2f'),
  ]) {
    expect(await verify(form)).toEqual({ ok: true, match })
  }
})

test('a route of another method verifies too', async () => {
  const link = await sign('leave', { list: 'news', why: 'x' })
  expect(await verify(link)).toEqual({
    ok: true,
    match: { name: 'leave', params: { list: 'news' }, query: { why: 'x' } },
  })
  expect([(await verify(link, 'POST')).ok, (await verify(link, 'GET')).ok]).toEqual([true, false])
})

test.each<[string | RegExp, string]>([
  ['/1/', '/2/'],
  ['/1/', '/01/'],
  ['/a?', '?'],
  ['q=1', 'q=2'],
  ['q=1&', ''],
  ['empty=&', ''],
  ['tag=x&tag=y', 'tag=y&tag=x'],
  ['q=1&empty=', 'q=1%26empty%3D'],
  [/$/, '&more=1'],
  [/$/, '&more='],
  [/$/, '&more'],
  [/$/, '&='],
  [/$/, '&q=1'],
  [/(&signature=.*)/, '$1$1'],
  [/&signature=.*/, ''],
  [/v1\.\d+/, 'v1.'],
  [/v1\./, 'v1.9'],
  [/v1\./, 'v2.'],
  [/.$/, ''],
  [/\/a\?/, '/%zz?'],
])('changing %s to %j fails', async (from, to) => {
  const link = await sign('file', { id: 1, name: 'a' }, { q: 1, empty: '', tag: ['x', 'y'] }, { expiresIn: 60 })
  expect((await verify(link)).ok).toBe(true)
  expect(await verify(link.replace(from, to))).toEqual(invalid)
})

test("a link expires, whatever the caller's keys say", async () => {
  vi.useFakeTimers({ now: 1_800_000_000_000, toFake: ['Date'] })
  const link = await sign('file', { id: 1 }, { expires: 9_999_999_999 }, { expiresIn: 60 })
  vi.setSystemTime(1_800_000_059_999)
  expect((await verify(link)).ok).toBe(true)
  vi.setSystemTime(1_800_000_060_000)
  expect(await verify(link)).toEqual({ ok: false, reason: 'expired' })
  expect(await verify(link.replace('/1?', '/2?'))).toEqual(invalid)
  await expect(sign('file', { id: 1 }, { signature: 'v1..0' })).rejects.toMatchObject({ code: 'bad-query' })
})

test.each([0, -1, Number.NaN, Number.POSITIVE_INFINITY, '60', null])(
  'expiresIn cannot be %s',
  async (expiresIn: Loose) => {
    await expect(sign('file', { id: 1 }, {}, { expiresIn })).rejects.toMatchObject({ code: 'bad-param' })
  },
)

test('a misspelt expiry does not give a link that lasts', async () => {
  await expect(sign('file', { id: 1 }, {}, { expires: 60 } as Loose)).rejects.toThrow('"expires" is not an option')
})

test('the first secret signs, and all verify', async () => {
  const fresh = 'n'.repeat(32)
  const rotated = createSigner(routes, { secrets: [fresh, ...secrets] })
  expect((await rotated.verify(await sign('file', { id: 1 }))).ok).toBe(true)
  const link = await rotated.sign('file', { id: 1 })
  expect(await verify(link)).toEqual(invalid)
  expect((await createSigner(routes, { secrets: [fresh] }).verify(link)).ok).toBe(true)
})

test.each([[[]], [['s'.repeat(31)]], [[stored.secret, undefined]], [stored.secret]])(
  'weak secrets are refused, and not shown: %#',
  (given: Loose) => {
    expect(errorOf(() => createSigner(routes, { secrets: given })).message).toMatch(/^secrets(\[\d\])? must be [\w ]+$/)
  },
)

test('the MAC is the one that the docs describe', async () => {
  const mac = createHmac('sha256', stored.secret)
    .update('["uri-for-route",1,"","/file/1/é%2F",[["a","x y"],["b","2"]]]')
    .digest('hex')
  expect(await sign('file', { id: 1, name: 'é/' }, { b: 2, a: 'x y' })).toBe(
    `https://example.com/app/file/1/%C3%A9%2F?b=2&a=x%20y&signature=v1..${mac}`,
  )
})

test.each<Loose>(stored.links)('the stored version 1 link $url opens', async ({ url, result }) => {
  expect(await verify(url)).toEqual(result)
})
