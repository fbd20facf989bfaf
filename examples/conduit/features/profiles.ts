import { defineHandlers } from 'uri-for-route/hono'
import type { SignedIn, Viewing } from '../auth.js'
import { errors } from '../errors.js'
import { routes } from '../routes.js'
import { userNamed } from '../store.js'
import { profileView } from '../views.js'

export const profiles = defineHandlers(routes)
  .withEnv<Viewing>()
  .handle('profiles.show', (c, { params }) => {
    const user = userNamed(params.username)
    if (!user) return c.json(errors('profile', 'not found'), 404)
    return c.json({ profile: profileView(user, c.var.viewer) }, 200)
  })
  .withEnv<SignedIn>()
  .handle('follows.add', (c, { params }) => {
    const user = userNamed(params.username)
    if (!user) return c.json(errors('profile', 'not found'), 404)
    c.var.user.following.add(user)
    return c.json({ profile: profileView(user, c.var.user) }, 200)
  })
  .handle('follows.remove', (c, { params }) => {
    const user = userNamed(params.username)
    if (!user) return c.json(errors('profile', 'not found'), 404)
    c.var.user.following.delete(user)
    return c.json({ profile: profileView(user, c.var.user) }, 200)
  })
