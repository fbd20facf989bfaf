import { defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'
import type { SignedIn } from '../auth.js'
import { errors } from '../errors.js'
import { hashPassword } from '../passwords.js'
import { routes } from '../routes.js'
import { takenField } from '../store.js'
import { Email, json, Password, Username } from '../validation.js'
import { accountView } from '../views.js'

const Clearable = z
  .string()
  .nullable()
  .transform((text) => text || null)

const Changes = z.object({
  user: z.object({ username: Username, email: Email, password: Password, bio: Clearable, image: Clearable }).partial(),
})

export const account = defineHandlers(routes)
  .withEnv<SignedIn>()
  .handle('account.show', async (c) => c.json({ user: await accountView(c.var.user) }, 200))
  .handle('account.update', [json(Changes)], async (c) => {
    const { password, ...changes } = c.req.valid('json').user
    const secret = password && { passwordHash: await hashPassword(password) }
    const taken = takenField(changes, c.var.user)
    if (taken) return c.json(errors(taken, 'has already been taken'), 409)
    Object.assign(c.var.user, changes, secret)
    return c.json({ user: await accountView(c.var.user) }, 200)
  })
