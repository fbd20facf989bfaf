import { defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'
import type { SignedIn, Viewing } from '../auth.js'
import { errors } from '../errors.js'
import { routes } from '../routes.js'
import { articleAt, nextId } from '../store.js'
import { json, Text } from '../validation.js'
import { commentView } from '../views.js'

const NewComment = z.object({ comment: z.object({ body: Text }) })

export const comments = defineHandlers(routes)
  .withEnv<Viewing>()
  .handle('comments.list', (c, { params }) => {
    const article = articleAt(params.slug)
    if (!article) return c.json(errors('article', 'not found'), 404)
    return c.json({ comments: [...article.comments.values()].map((each) => commentView(each, c.var.viewer)) }, 200)
  })
  .withEnv<SignedIn>()
  .handle('comments.create', [json(NewComment)], (c, { params }) => {
    const article = articleAt(params.slug)
    if (!article) return c.json(errors('article', 'not found'), 404)
    const comment = { id: nextId(), ...c.req.valid('json').comment, author: c.var.user, createdAt: new Date() }
    article.comments.set(comment.id, comment)
    return c.json({ comment: commentView(comment, c.var.user) }, 201)
  })
  .handle('comments.delete', (c, { params }) => {
    const article = articleAt(params.slug)
    if (!article) return c.json(errors('article', 'not found'), 404)
    const comment = article.comments.get(params.id)
    if (!comment) return c.json(errors('comment', 'not found'), 404)
    if (comment.author !== c.var.user) return c.json(errors('comment', 'forbidden'), 403)
    article.comments.delete(comment.id)
    return c.body(null, 204)
  })
