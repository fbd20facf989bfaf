import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createApp, requireSignature, signerFor } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { describe, expect, test } from 'vitest'
import { codeOf, type Loose, table } from '../support/loose.js'

const stored = JSON.parse(readFileSync(new URL('../fixtures/signed-links-v2.json', import.meta.url), 'utf8'))
const base = 'https://example.com'
const signerOf = (routes, ignore?): Loose => createSigner(routes.with({ base }), { secrets: [stored.secret], ignore })
const invalid = { ok: false, reason: 'invalid' }

const { sign, verify } = signerOf(
  table()
    .subdomain('api', (group) => group.get('api', '/invoice/:id[Int]'))
    .subdomain(':tenant', (group) =>
      group.get('invoice', '/invoice/:id[Int]').get('mail', '/mail/:to', { query: { ids: 'Int[,]', note: 'Str?' } }),
    )
    .get('bare', '/invoice/:id[Int]')
    .get('tags', '/tags', { query: { tags: 'Str[,]', ids: 'Int[,]' } })
    .get('about', { en: '/about/:to', fr: '/fr/a-propos/:to' }),
)

test.each<Loose>(stored.links)('the stored version 2 link $url opens', async ({ url, result }) => {
  expect(await verify(url)).toEqual(result)
})

test('the MAC of version 2 is the one that the docs describe', async () => {
  const mac = createHmac('sha256', stored.secret)
    .update('["uri-for-route",2,"","acme","/mail/a%40b",[["ids",["1","2"]],["note",["x,y"]]]]')
    .digest('hex')
  expect(await sign('mail', { tenant: 'acme', to: 'a@b' }, { note: 'x,y', ids: [1, 2] })).toBe(
    `https://acme.example.com/mail/a%40b?note=x%2Cy&ids=1,2&signature=v2..${mac}`,
  )
})

describe('a subdomain', () => {
  test('is covered, and its case, port and scheme are not', async () => {
    const link = await sign('invoice', { tenant: 'acme', id: 7 })
    const opened = { ok: true, match: { name: 'invoice', params: { tenant: 'acme', id: 7 }, query: {} } }
    expect(await verify(link.replace('https://acme.example.com', 'http://ACME.example.com:3000'))).toEqual(opened)
    expect(await verify(link.replace(/.*\.com/, ''), 'GET', { host: 'acme.example.com' })).toEqual(opened)
    for (const host of ['evil.', 'api.', '', 'a.acme.'])
      expect(await verify(link.replace('acme.', host))).toEqual(invalid)
    expect(await verify(link.replace('v2.', 'v1.'))).toEqual(invalid)
    expect(await verify((await sign('api', 7)).replace('api.', 'acme.'))).toEqual(invalid)
  })

  test('is not opened by a link that has none, which still opens its own route on any host', async () => {
    const link = await sign('bare', 7)
    expect(link).toContain('signature=v1.')
    for (const host of ['acme.', 'api.']) expect(await verify(link.replace('//', `//${host}`))).toEqual(invalid)
    expect((await verify(link.replace('//', '//www.'))).match.name).toBe('bare')
    for (const other of [await sign('about', { locale: 'en', to: 'a' }), await sign('tags', { tags: ['a,b'] })]) {
      expect((await verify(other.replace('//', '//acme.'))).ok).toBe(true)
    }
  })

  test('that is fixed takes the version 1 links from before it was in the table', async () => {
    const link = (await sign('bare', 7)).replace('//', '//api.')
    const under = (spec) => signerOf(table().subdomain(spec, (group) => group.get('r', '/invoice/:id')))
    expect([(await under('api').verify(link)).ok, (await under(':tenant').verify(link)).ok]).toEqual([true, false])
  })
})

describe('a list with commas', () => {
  test('of text keeps its items apart', async () => {
    const [two, one] = [await sign('tags', { tags: ['a', 'b'] }), await sign('tags', { tags: ['a,b'] })]
    expect([(await verify(two)).match.query.tags, (await verify(one)).match.query.tags]).toEqual([['a', 'b'], ['a,b']])
    expect([await verify(two.replace(',', '%2C')), await verify(one.replace('%2C', ','))]).toEqual([invalid, invalid])
  })

  test('survives a change of escapes that changes no value', async () => {
    const numbers = await sign('tags', { ids: [1, 2] })
    expect(numbers).toContain('signature=v1.')
    expect((await verify(numbers.replace(',', '%2C'))).match.query.ids).toEqual([1, 2])
    const link = await sign('mail', { tenant: 'acme', to: 'a@b', ids: [1, 2], note: 'x,y' })
    const changed = link.replace('1,2', '1%2C2').replace('x%2Cy', 'x,y').replace('%40', '@')
    expect((await verify(changed)).match.query).toEqual({ ids: [1, 2], note: 'x,y' })
  })
})

test('a translated link opens in its own locale alone', async () => {
  const link = await sign('about', { locale: 'fr', to: 'a@b' })
  expect((await verify(link.replace('%40', '@'))).match.params).toEqual({ locale: 'fr', to: 'a@b' })
  expect(await verify(link.replace('/fr/a-propos', '/about'))).toEqual(invalid)
})

describe('a link from before its route moved', () => {
  const before = signerOf(
    table().get('user', '/user/:id/:page[Int]').get('shop', '/t/:tenant/:mail').get('other', '/other/:id'),
  )
  const routes = table()
    .get('taken', '/other/:id')
    .get('user', '/people/:id[Int]/:tab?', {
      query: { page: 'Int?', q: 'Str?' },
      was: ['/user/:id/:page[Int]', '/other/:id'],
    })
    .subdomain(':tenant', (group) => group.get('shop', '/shop/:mail', { was: ['/t/:tenant/:mail'] }))
  const now = signerOf(routes, ['utm_*'])

  test('opens where it was, and where the redirect leads', async () => {
    const link = `${await before.sign('user', { id: 4, page: 2 }, { q: 'a' })}&utm_a=1`
    const match = { name: 'user', params: { id: 4 }, query: { page: 2, q: 'a' } }
    expect(await now.verify(link)).toEqual({ ok: true, match: { ...match, moved: true } })
    const moved = `${link.replace('/user/4/2', '/people/4')}&page=2`
    expect(await now.verify(moved)).toEqual({ ok: true, match })
    for (const [from, to] of [
      ['/4', '/5'],
      ['/4', '/04'],
      ['/4', '/4/admin'],
      ['page=2', 'page=3'],
      ['&page=2', ''],
      ['q=a', 'q=b'],
    ]) {
      expect(await now.verify(moved.replace(from, to))).toEqual(invalid)
    }
  })

  test("opens on its tenant's subdomain alone", async () => {
    const link = await before.sign('shop', { tenant: 'acme', mail: 'a@b' })
    expect((await now.verify(link.replace('%40', '@'))).match.moved).toBe(true)
    const on = (tenant) => now.verify(link.replace('example.com/t/acme', `${tenant}.example.com/shop`))
    expect([(await on('acme')).match.params.tenant, await on('evil')]).toEqual(['acme', invalid])
  })

  test("does not open a tenant's route that shares the new path", async () => {
    const shared = signerOf(routes.subdomain(':tenant', (group) => group.post('edit', '/people/:id')))
    const link = `${(await before.sign('user', { id: 4, page: 2 })).replace('/user/4/2', '/people/4')}&page=2`
    expect((await shared.verify(link)).ok).toBe(true)
    expect(await shared.verify(link.replace('//', '//acme.'), 'POST')).toEqual(invalid)
  })

  test('does not lead on from a path that another route has taken', async () => {
    const link = await now.sign('taken', 4)
    expect(await now.verify(link.replace('/other', '/people'))).toEqual(invalid)
  })
})

test('in Hono, an old link passes after its redirect, and a new one opens for its tenant alone', async () => {
  const old = await signerOf(table().get('bill', '/t/:tenant/bill/:to')).sign('bill', { tenant: 'acme', to: 'a@b' })
  const routes = table()
    .subdomain(':tenant', (group) => group.get('bill', '/bill/:to', { was: ['/t/:tenant/bill/:to'] }))
    .with({ base })
  const signer = signerOf(routes, ['utm_*'])
  const app = (createApp(routes) as Loose)
    .handle('bill', [requireSignature(signer)], async (c, { params }) =>
      c.text(await (signerFor(c, signer) as Loose).sign('bill', params)),
    )
    .toApp()
  const moved = (await app.request(`${old.replace('%40', '@')}&utm_a=1`)).headers.get('location')
  const fresh = await (await app.request(moved)).text()
  expect(fresh).toMatch(/^https:\/\/acme\.example\.com\/bill\/a%40b\?signature=v2/)
  const statusOf = async (url) => (await app.request(url)).status
  const urls = [fresh, fresh.replace('acme', 'evil'), moved.replace('acme', 'evil')]
  expect(await Promise.all(urls.map(statusOf))).toEqual([200, 403, 403])
})

test('the links of a hash router cannot be signed', () => {
  expect(codeOf(() => createSigner(table().with({ base: '/#' }), { secrets: [stored.secret] }))).toBe('bad-spec')
})
