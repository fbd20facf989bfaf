import type { Context, Next } from 'hono'
import { sign, verify } from 'hono/jwt'
import { errors } from './errors.js'
import { type User, users } from './store.js'

/** Who is asking, if anyone is signed in. */
export type Viewing = { Variables: { viewer: User | undefined } }
export type SignedIn = { Variables: { user: User } }

// The users are gone at a restart, so their tokens may go too.
const secret = crypto.randomUUID()
const WEEK = 7 * 24 * 60 * 60

export const tokenFor = ({ id }: User): Promise<string> =>
  sign({ sub: `${id}`, exp: Math.floor(Date.now() / 1000) + WEEK }, secret, 'HS256')

async function userOf(authorization: string): Promise<User | undefined> {
  const token = /^Token (\S+)$/i.exec(authorization)?.[1]
  const claims = token && (await verify(token, secret, 'HS256').catch(() => undefined))
  return claims ? users.get(Number(claims.sub)) : undefined
}

/** Lets in a request with no token, but not one with a bad token. */
export async function identify(c: Context<Viewing>, next: Next) {
  const authorization = c.req.header('authorization')
  const viewer = authorization ? await userOf(authorization) : undefined
  if (authorization && !viewer) return c.json(errors('token', 'is invalid'), 401)
  c.set('viewer', viewer)
  return next()
}

export function signedIn(c: Context<Viewing & SignedIn>, next: Next) {
  const { viewer } = c.var
  if (!viewer) return c.json(errors('token', 'is missing'), 401)
  c.set('user', viewer)
  return next()
}
