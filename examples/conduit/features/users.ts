import { defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'
import { errors } from '../errors.js'
import { hashPassword, isPassword } from '../passwords.js'
import { routes } from '../routes.js'
import * as store from '../store.js'
import { Email, json, Password, Text, Username } from '../validation.js'
import { accountView } from '../views.js'

const NewUser = z.object({ user: z.object({ username: Username, email: Email, password: Password }) })
const Login = z.object({ user: z.object({ email: Email, password: Text }) })

export const users = defineHandlers(routes)
  .handle('users.register', [json(NewUser)], async (c) => {
    const { password, ...names } = c.req.valid('json').user
    // Hashed first, so that no other request can take the names between the check and the write.
    const passwordHash = await hashPassword(password)
    const taken = store.takenField(names)
    if (taken) return c.json(errors(taken, 'has already been taken'), 409)
    const user: store.User = {
      id: store.nextId(),
      ...names,
      passwordHash,
      bio: null,
      image: null,
      following: new Set(),
    }
    store.users.set(user.id, user)
    return c.json({ user: await accountView(user) }, 201)
  })
  .handle('users.login', [json(Login)], async (c) => {
    const { email, password } = c.req.valid('json').user
    const user = store.userWithEmail(email)
    if (!user || !(await isPassword(password, user.passwordHash))) return c.json(errors('credentials', 'invalid'), 401)
    return c.json({ user: await accountView(user) }, 200)
  })
