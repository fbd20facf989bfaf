import { defineHandlers } from 'uri-for-route/hono'
import { routes } from '../routes.js'
import { articles } from '../store.js'

export const tags = defineHandlers(routes).handle('tags.list', (c) =>
  c.json({ tags: [...new Set([...articles].flatMap(({ tagList }) => tagList))].sort() }, 200),
)
