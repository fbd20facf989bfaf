import { createApp } from 'uri-for-route/hono'
import { type Loose, unlessRefused } from './loose.js'

/** An app in which every route answers with its name, its values, and the link to itself. */
export function echoApp(routes: Loose, options?: Loose): Loose {
  const app: Loose = createApp(routes, options)
  for (const { name } of routes.list()) {
    app.handle(name, (_c, route) => {
      const self = unlessRefused(() => route.uriForRoute(name, route.params))
      return Response.json(plain({ name, params: route.params, self }))
    })
  }
  return app.toApp()
}

/** As JSON gives it back, with bigints as text. */
export const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}n` : item)))

export const textOf = async (app: Loose, url, init?) => (await app.request(url, init)).text()
export const jsonOf = async (app: Loose, url, init?) => (await app.request(url, init)).json()
export const statusOf = async (app: Loose, url, init?) => (await app.request(url, init)).status
