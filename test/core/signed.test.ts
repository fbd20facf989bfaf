import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { defineRoutes } from 'uri-for-route'
import { createSigner } from 'uri-for-route/signed'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { SEED } from '../support/arbitraries.js'
import { errorOf, type Loose, table } from '../support/loose.js'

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

test('a URL that has the base is not also read as one that lost it', async () => {
  const files = createSigner(defineRoutes().get('file', '/**').with({ base: '/files' }), { secrets })
  const link = await files.sign('file', [['files', 'a.txt']])
  expect(await files.verify(link)).toMatchObject({ match: { params: { splat: [['files', 'a.txt']] } } })
  expect(await files.verify(link.replace('/files', ''))).toEqual(invalid)
})

test('a header condition is waived, unless the headers are given', async () => {
  const hooks = createSigner(defineRoutes().post('hook', '/hook', { headers: { 'x-event': 'push' } }), { secrets })
  const link = await hooks.sign('hook')
  const passes = async (...rest) => (await hooks.verify(link, ...rest)).ok
  expect([await passes(), await passes('POST'), await passes('post'), await passes('PUT')]).toEqual([
    true,
    true,
    true,
    false,
  ])
  expect([await passes('POST', { 'x-event': 'push' }), await passes('POST', {})]).toEqual([true, false])
})

describe('ignore', () => {
  const pages = table()
    .get('open', '/open')
    .get('landing', '/landing', { query: { utm_source: 'Str?' } })
    .get('tags', '/tags', { query: { tag: 'Str[]' } })
  const before: Loose = createSigner(pages, { secrets })
  const signer: Loose = createSigner(pages, { secrets, ignore: ['utm_*', 'fbclid', 'tag[]'] })

  test('such keys may be added anywhere, and are left out of the match', async () => {
    const link = await signer.sign('open', {}, { a: 1 })
    for (const url of [`${link}&utm_source=mail&fbclid=x`, link.replace('?', '?utm_=&'), `${link}&%75tm_a`]) {
      expect(await signer.verify(url)).toEqual({ ok: true, match: { name: 'open', params: {}, query: { a: '1' } } })
    }
    for (const key of ['fbclid2', 'utm', 'UTM_a', 'a']) expect(await signer.verify(`${link}&${key}=1`)).toEqual(invalid)
  })

  test('such keys cannot be signed or declared', async () => {
    for (const args of [['open', {}, { utm_a: 1 }], ['landing'], ['tags']]) {
      await expect(signer.sign(...args)).rejects.toMatchObject({
        code: 'bad-query',
        message: expect.stringContaining('ignores'),
      })
    }
    expect(await signer.verify(`${await before.sign('landing')}&utm_source=x`)).toEqual(invalid)
    expect(await signer.verify(`${await before.sign('tags')}&tag[]=x`)).toEqual(invalid)
  })

  test('a link from before a key was ignored opens whole', async () => {
    const link = await before.sign('open', {}, { utm_source: 'ours' })
    const sorted = new URL(link, 'https://a.test')
    sorted.searchParams.sort()
    for (const url of [link, sorted, `${link}&utm_source=theirs&fbclid=1`]) {
      expect((await signer.verify(url)).match.query).toEqual({ utm_source: 'ours' })
    }
    expect(await signer.verify(link.replace('ours', 'mine'))).toEqual(invalid)
  })

  test.each<Loose>([['utm_*'], [['']], [['a*b']], [[/utm/]]])('it cannot be %j', (ignore) => {
    expect(errorOf(() => createSigner(pages, { secrets, ignore })).message).toMatch(/^ignore /)
  })
})

describe('a link whose escapes were changed', () => {
  test('verifies with the same values', async () => {
    const people = table()
      .options('cors', '/**')
      .get('mail', '/@:team/:email/**', { query: { to: 'Str' } })
      .any('lost', /^\/(.*)/)
    const signer: Loose = createSigner(people, { secrets })
    const params = { team: 'a-b', email: "o'b+1@c.d", splat: [['x:y', 'é,']] }
    const link = await signer.sign('mail', params, { to: 'a@b=c d' })
    const match = { name: 'mail', params, query: { to: 'a@b=c d' } }
    for (const url of [
      decodeURIComponent(link),
      link.replace('%40', '@'),
      link.replace('-', '%2d').replace('%20', '+'),
    ]) {
      expect(await signer.verify(url)).toEqual({ ok: true, match })
    }
  })

  test('does not open a route of another method, or another spelling of a value', async () => {
    const signer: Loose = createSigner(
      table().get('one', '/u/:email').post('two', '/u/:name@:host').get('count', '/n/:n[Int]/:email'),
      { secrets },
    )
    expect(await signer.verify((await signer.sign('one', 'a@b')).replace('%40', '@'), 'POST')).toEqual(invalid)
    expect(await signer.verify((await signer.sign('two', { name: 'a', host: 'b' })).replace('@', '%40'))).toEqual(
      invalid,
    )
    const link = await signer.sign('count', { n: 1, email: 'a@b' })
    expect(await signer.verify(link.replace('/1/a%40', '/01/a@'))).toEqual(invalid)
  })

  test('never means something else, under any method', async () => {
    const tricky = table()
      .get('pair', '/a/:x@:y')
      .post('whole', '/a/:x')
      .get('many', '/b/**')
      .put('fixed', '/b/@/:x')
      .get('list', '/c/:x,:y?')
    const signer: Loose = createSigner(tricky, { secrets })
    const text = fc.string({
      unit: fc.constantFrom('a', '@', ',', '/', '+', '%', '&', '='),
      minLength: 1,
      maxLength: 3,
    })
    const names = fc.constantFrom(...tricky.list().map(({ name }) => name))
    const verdicts = { true: 0, false: 0 }
    await fc.assert(
      fc.asyncProperty(names, text, text, text, fc.infiniteStream(fc.boolean()), async (name, x, y, q, coins) => {
        const link = await signer.sign(name, name === 'many' ? [[x, y]] : { x, y }, { q })
        const flip = (found) => (found[1] ? decodeURIComponent(found) : encodeURIComponent(found))
        const changed = link.replace(/%..|[@,]/g, (found) => (coins.next().value ? flip(found) : found))
        if (changed === link) return
        const { ok } = await signer.verify(changed)
        verdicts[ok]++
        for (const method of ok ? ['GET', 'POST', 'PUT'] : []) {
          expect(tricky.match(changed, method)).toEqual(tricky.match(link, method))
        }
      }),
      { seed: SEED, numRuns: 600 },
    )
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(50)
  })
})
