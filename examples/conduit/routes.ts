import { defineRoutes } from 'uri-for-route'

const page = { limit: 'PositiveInt?', offset: 'PositiveOrZeroInt?' } as const
const filters = { tag: 'Str?', author: 'Str?', favorited: 'Str?' } as const

// A name that begins with `my.` needs a signed-in user, whatever its path.
export const routes = defineRoutes().prefix('/api', (api) =>
  api
    .post('users.register', '/users')
    .post('users.login', '/users/login')

    .get('my.account.show', '/user')
    .put('my.account.update', '/user')

    .get('profiles.show', '/profiles/:username')
    .post('my.follows.add', '/profiles/:username/follow')
    .delete('my.follows.remove', '/profiles/:username/follow')

    .get('articles.list', '/articles', { query: { ...filters, ...page } })
    .get('my.feed', '/articles/feed', { query: page })
    .get('articles.show', '/articles/:slug')
    .post('my.articles.create', '/articles')
    .put('my.articles.update', '/articles/:slug')
    .delete('my.articles.delete', '/articles/:slug')

    .post('my.favorites.add', '/articles/:slug/favorite')
    .delete('my.favorites.remove', '/articles/:slug/favorite')

    .get('comments.list', '/articles/:slug/comments')
    .post('my.comments.create', '/articles/:slug/comments')
    .delete('my.comments.delete', '/articles/:slug/comments/:id[Int]')

    .get('tags.list', '/tags'),
)
