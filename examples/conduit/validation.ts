import { sValidator } from '@hono/standard-validator'
import { z } from 'zod'
import type { Errors } from './errors.js'

const BLANK = "can't be blank"

export const Text = z
  .string({ error: ({ input }) => (input == null ? BLANK : 'is invalid') })
  .regex(/\S/, { error: BLANK, abort: true })

export const Email = Text.pipe(z.email({ pattern: z.regexes.unicodeEmail, error: 'is invalid' }))

export const Password = Text.min(8, 'is too short (minimum is 8 characters)')

// No URL can hold a segment of one or two dots, so such a user would have no profile.
export const Username = Text.refine((name) => name !== '.' && name !== '..', 'is invalid')

/** Validates a JSON body, and answers 422 with each fault under the name of its field. */
export const json = <Schema extends z.ZodType>(schema: Schema) =>
  sValidator('json', schema, (result, c) => {
    if (result.success) return
    const body: Errors = { errors: {} }
    for (const { path, message } of result.error) {
      const field = path?.findLast((key) => typeof key === 'string') ?? 'request'
      body.errors[field] = [...(body.errors[field] ?? []), message]
    }
    return c.json(body, 422)
  })
