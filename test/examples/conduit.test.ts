import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import { type ClientInput, createClient } from 'uri-for-route/client'
import { afterAll, expect, expectTypeOf, test } from 'vitest'
import { type Api, app } from '../../examples/conduit/app.js'
import { routes } from '../../examples/conduit/routes.js'
import { userNamed } from '../../examples/conduit/store.js'

const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' })
await once(server, 'listening')
afterAll(() => void server.close())
const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

const succeeded = new Set<string | undefined>()
const clientWith = (headers = {}) =>
  createClient<Api>(routes, {
    base,
    headers,
    async fetch(url, init) {
      const response = await fetch(url, init)
      if (response.ok) succeeded.add(routes.match(url, init.method)?.name)
      return response
    },
  })
const guest = clientWith()

const password = 'long enough'
let count = 0
async function signUp(username = `user ${++count}/é`) {
  const email = `${++count}@example.com`
  const { user } = await guest.data('users.register', { json: { user: { username, email, password } } })
  return { ...user, api: clientWith({ authorization: `Token ${user.token}` }) }
}

type Draft = Partial<ClientInput<Api, 'articles.create'>['json']['article']>
async function publish({ api }: { api: typeof guest }, draft: Draft = {}) {
  const article = { title: 'A title', description: 'In short', body: 'At length', ...draft }
  return (await api.data('articles.create', { json: { article } })).article
}

async function answer(sent: Promise<Response>) {
  const response = await sent
  return [response.status, await response.json()]
}
const refusal = (status, subject, message) => [status, { errors: { [subject]: [message] } }]
const timestamp = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/)
const profileOf = ({ username }, following = false) => ({ username, bio: null, image: null, following })

test('a user registers and logs in, and only a salted hash is kept', async () => {
  const [{ username, email }, other] = [await signUp(), await signUp()]
  const login = (user) => answer(guest.request('users.login', { json: { user } }))
  expect(await login({ email: email.toUpperCase(), password })).toEqual([
    200,
    { user: { username, email, bio: null, image: null, token: expect.any(String) } },
  ])
  expect(await login({ email, password: 'wrong' })).toEqual(refusal(401, 'credentials', 'invalid'))
  expect(await login({ email: 'nobody@example.com', password })).toEqual(refusal(401, 'credentials', 'invalid'))
  expect(await login({ email: 'a@', password })).toEqual(refusal(422, 'email', 'is invalid'))
  expect(JSON.stringify(userNamed(username))).not.toContain(password)
  expect(userNamed(username)?.passwordHash).not.toBe(userNamed(other.username)?.passwordHash)
})

test('a registration is refused by field, and of two at once for one name only one wins', async () => {
  const { username, email } = await signUp()
  const register = (user) =>
    answer(
      guest.request('users.register', { json: { user: { username: 'new', email: 'new@b.c', password, ...user } } }),
    )
  const blank = ["can't be blank"]
  expect(await register({ username: ' ', email: '', password: null })).toEqual([
    422,
    { errors: { username: blank, email: blank, password: blank } },
  ])
  expect(await register({ email: 'new' })).toEqual(refusal(422, 'email', 'is invalid'))
  expect(await register({ username: '..' })).toEqual(refusal(422, 'username', 'is invalid'))
  expect(await register({ password: 'seven 7' })).toEqual(refusal(422, 'password', expect.stringContaining('short')))
  expect(await register({ username })).toEqual(refusal(409, 'username', 'has already been taken'))
  expect(await register({ email })).toEqual(refusal(409, 'email', 'has already been taken'))
  expect((await Promise.all([register({}), register({})])).map(([status]) => status).sort()).toEqual([201, 409])
})

test('an account changes in the fields that are given, and empty text clears one', async () => {
  const [{ api, email }, other] = [await signUp(), await signUp()]
  const update = (user: ClientInput<Api, 'account.update'>['json']['user']) =>
    answer(api.request('account.update', { json: { user } }))
  await update({ bio: 'Hello', image: 'me.png', email })
  await update({ username: 'renamed', image: '', password: 'another one' })
  expect((await api.data('account.show')).user).toMatchObject({
    username: 'renamed',
    email,
    bio: 'Hello',
    image: null,
  })
  expect(await update({ bio: null })).toMatchObject([200, { user: { bio: null } }])
  expect(await update({ email: other.email })).toEqual(refusal(409, 'email', 'has already been taken'))
  expect(await update({ username: '' })).toEqual(refusal(422, 'username', "can't be blank"))
  const login = async (password) => (await guest.request('users.login', { json: { user: { email, password } } })).status
  expect([await login(password), await login('another one')]).toEqual([401, 200])
})

test('every route needs a token but the public ones, and none takes a forged token', async () => {
  const { token } = await signUp()
  const forged = { authorization: `Token ${token.replace(/[^.]+$/, 'A'.repeat(43))}` }
  const open: string[] = []
  for (const { name, spec, methods } of routes.list()) {
    const send = (headers = {}) =>
      answer(fetch(base + `${spec}`.replace(/:[^/]+/g, '1'), { method: methods[0], headers }))
    const bare = await send()
    if (bare[0] === 401) expect(bare).toEqual(refusal(401, 'token', 'is missing'))
    else open.push(name)
    expect(await send(forged)).toEqual(refusal(401, 'token', 'is invalid'))
  }
  expect(open).toEqual([
    'users.register',
    'users.login',
    'profiles.show',
    'articles.list',
    'articles.show',
    'comments.list',
    'tags.list',
  ])
})

test('following shows in a profile and fills the feed', async () => {
  const [{ api }, writer] = [await signUp(), await signUp()]
  const { slug } = await publish(writer)
  const params = { username: writer.username }
  const feed = async () => (await api.data('articles.feed')).articles.map(({ slug, author }) => [slug, author])
  expect(await api.data('follows.add', { params })).toEqual({ profile: profileOf(writer, true) })
  expect(await api.data('profiles.show', { params })).toEqual({ profile: profileOf(writer, true) })
  expect(await guest.data('profiles.show', { params })).toEqual({ profile: profileOf(writer) })
  expect(await feed()).toEqual([[slug, profileOf(writer, true)]])
  expect(await api.data('follows.remove', { params })).toEqual({ profile: profileOf(writer) })
  expect(await feed()).toEqual([])
  for (const name of ['profiles.show', 'follows.add', 'follows.remove'] as const) {
    expect(await answer(api.request(name, { params: { username: 'nobody' } }))).toEqual(
      refusal(404, 'profile', 'not found'),
    )
  }
})

test('an article is written, changed and deleted by its author alone', async () => {
  const [writer, other] = [await signUp(), await signUp()]
  const article = await publish(writer, { title: 'Feed', tagList: ['b', 'a', 'b'] })
  expect(article).toEqual({
    slug: expect.stringMatching(/^feed-\d+$/),
    title: 'Feed',
    description: 'In short',
    body: 'At length',
    tagList: ['a', 'b'],
    createdAt: timestamp,
    updatedAt: article.createdAt,
    favorited: false,
    favoritesCount: 0,
    author: profileOf(writer),
  })
  expect((await publish(writer, { title: 'Feed' })).slug).not.toBe(article.slug)
  expect(await guest.data('articles.show', { params: article })).toEqual({ article })

  const change = { params: article, json: { article: { title: 'Été ?' } } }
  const forbidden = refusal(403, 'article', 'forbidden')
  expect(await answer(other.api.request('articles.update', change))).toEqual(forbidden)
  expect(await answer(other.api.request('articles.delete', { params: article }))).toEqual(forbidden)
  const { article: changed } = await writer.api.data('articles.update', change)
  expect(changed).toEqual({
    ...article,
    title: 'Été ?',
    slug: article.slug.replace('feed', 'été'),
    updatedAt: timestamp,
  })
  expect(changed.updatedAt > article.updatedAt).toBe(true)

  const untagged = await writer.api.data('articles.update', { params: changed, json: { article: { tagList: [] } } })
  expect(untagged.article.tagList).toEqual([])
  expect((await writer.api.request('articles.delete', { params: changed })).status).toBe(204)
  for (const name of [
    'articles.show',
    'articles.delete',
    'favorites.add',
    'favorites.remove',
    'comments.list',
  ] as const) {
    expect(await answer(writer.api.request(name, { params: changed }))).toEqual(refusal(404, 'article', 'not found'))
  }
})

test('lists are filtered and paged, newest first and without bodies', async () => {
  const [writer, fan] = [await signUp(), await signUp()]
  const first = await publish(writer, { title: '0', tagList: ['x&y', 'rare'] })
  for (let index = 1; index <= 20; index++) await publish(writer, { title: `${index}` })
  async function list(query: ClientInput<Api, 'articles.list'>['query']) {
    const { articles, articlesCount } = await guest.data('articles.list', { query })
    return [articlesCount, articles.map(({ title }) => title)] as const
  }
  const author = writer.username
  expect((await list({ author }))[1]).toHaveLength(20)
  expect(await list({ author, limit: 2, offset: 1 })).toEqual([21, ['19', '18']])
  const { body: _, ...summary } = first
  expect(await guest.data('articles.list', { query: { author, tag: 'x&y' } })).toEqual({
    articles: [summary],
    articlesCount: 1,
  })
  expect(await list({ author: 'nobody' })).toEqual([0, []])
  expect((await guest.data('tags.list')).tags).toEqual(expect.arrayContaining(['rare', 'x&y']))

  await fan.api.data('favorites.add', { params: first })
  expect((await fan.api.data('favorites.add', { params: first })).article).toMatchObject({
    favorited: true,
    favoritesCount: 1,
  })
  expect((await guest.data('articles.show', { params: first })).article).toMatchObject({
    favorited: false,
    favoritesCount: 1,
  })
  expect(await list({ favorited: fan.username })).toEqual([1, ['0']])
  expect(await fan.api.data('favorites.remove', { params: first })).toEqual({ article: first })
})

test('a comment belongs to its article and its author', async () => {
  const [writer, reader] = [await signUp(), await signUp()]
  const [{ slug }, elsewhere] = [await publish(writer), await publish(writer)]
  const post = (body) => reader.api.request('comments.create', { params: { slug }, json: { comment: { body } } })
  expect(await answer(post(''))).toEqual(refusal(422, 'body', "can't be blank"))
  expect((await post('Well said')).status).toBe(201)
  const { comments } = await guest.data('comments.list', { params: { slug } })
  expect(comments).toEqual([
    {
      id: expect.any(Number),
      body: 'Well said',
      createdAt: timestamp,
      updatedAt: timestamp,
      author: profileOf(reader),
    },
  ])
  const params = { slug, id: comments[0].id }
  expect(await answer(writer.api.request('comments.delete', { params }))).toEqual(refusal(403, 'comment', 'forbidden'))
  expect(await answer(reader.api.request('comments.delete', { params: { ...params, slug: elsewhere.slug } }))).toEqual(
    refusal(404, 'comment', 'not found'),
  )
  expect(await reader.api.data('comments.delete', { params })).toBeNull()
  expect(await guest.data('comments.list', { params: { slug } })).toEqual({ comments: [] })
})

test('what no typed client can send is refused in the same format', async () => {
  const post = (body) =>
    answer(
      fetch(base + routes.pathForRoute('users.login'), {
        method: 'POST',
        body,
        headers: { 'content-type': 'application/json' },
      }),
    )
  expect(await post('{')).toEqual(refusal(422, 'request', expect.stringContaining('JSON')))
  expect(await post('{}')).toEqual(refusal(422, 'user', expect.any(String)))
  expect(await answer(fetch(`${base}/api/articles?limit=0`))).toEqual(
    refusal(422, 'request', expect.stringContaining('limit')),
  )
  expect(await answer(fetch(`${base}/api/nothing`))).toEqual(refusal(404, 'route', 'not found'))
})

test('the client knows each status of a route, those of its guards, its validator and onError too, and the body of each', async () => {
  const { api } = await signUp()
  const response = await api.request('articles.create', {
    json: { article: { title: 'a', description: 'b', body: 'c' } },
  })
  expectTypeOf(response.status).toEqualTypeOf<201 | 401 | 422 | 500>()
  if (response.status !== 201) throw new Error(JSON.stringify((await response.json()).errors))
  const { article } = await response.json()
  expectTypeOf(article.createdAt).toEqualTypeOf<string>()
  expectTypeOf(article.author.bio).toEqualTypeOf<string | null>()
  expect(response.headers.get('location')).toBe(base + routes.pathForRoute('articles.show', article))
})

test('the tests above drive every route to a success', () => {
  expect([...succeeded].sort()).toEqual(
    routes
      .list()
      .map(({ name }) => name)
      .sort(),
  )
})
