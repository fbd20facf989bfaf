import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { createApp } from 'uri-for-route/hono'
import { identify, signedIn } from './auth.js'
import { errors, onError } from './errors.js'
import { account } from './features/account.js'
import { articles } from './features/articles.js'
import { comments } from './features/comments.js'
import { favorites } from './features/favorites.js'
import { profiles } from './features/profiles.js'
import { tags } from './features/tags.js'
import { users } from './features/users.js'
import { routes } from './routes.js'

const hono = new Hono().use(cors()).notFound((c) => c.json(errors('route', 'not found'), 404))

/** A route that is added or renamed stays closed until it is listed here. */
const open = [
  'users.register',
  'users.login',
  'profiles.show',
  'articles.list',
  'articles.show',
  'comments.list',
  'tags.list',
] as const

const server = createApp(routes, { app: hono })
  .use('*', identify)
  .use({ except: open }, signedIn)
  .onError(onError)
  .handleAll(users, account, profiles, articles, favorites, comments, tags)

/** For `createClient<Api>(routes)`. */
export type Api = typeof server

export const app = server.toApp()
