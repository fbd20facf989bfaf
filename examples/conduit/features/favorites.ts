import { defineHandlers } from 'uri-for-route/hono'
import type { SignedIn } from '../auth.js'
import { errors } from '../errors.js'
import { routes } from '../routes.js'
import { articleAt } from '../store.js'
import { articleView } from '../views.js'

export const favorites = defineHandlers(routes)
  .withEnv<SignedIn>()
  .handle('favorites.add', (c, { params }) => {
    const article = articleAt(params.slug)
    if (!article) return c.json(errors('article', 'not found'), 404)
    article.fans.add(c.var.user)
    return c.json({ article: articleView(article, c.var.user) }, 200)
  })
  .handle('favorites.remove', (c, { params }) => {
    const article = articleAt(params.slug)
    if (!article) return c.json(errors('article', 'not found'), 404)
    article.fans.delete(c.var.user)
    return c.json({ article: articleView(article, c.var.user) }, 200)
  })
