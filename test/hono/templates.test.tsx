/** @jsxImportSource hono/jsx */
import { Eta } from 'eta'
import { Hono } from 'hono'
import { html } from 'hono/html'
import { jsxRenderer, useRequestContext } from 'hono/jsx-renderer'
import { defineRoutes } from 'uri-for-route'
import { createApp, linksFor } from 'uri-for-route/hono'
import { expect, test } from 'vitest'
import { textOf } from '../support/serve.js'

const routes = defineRoutes().get('page', '/page/:engine').get('doc', '/doc/:title')
const title = `"'><script>alert(1)</script>&amp;`

function DocLink() {
  const { pathForRoute } = linksFor(useRequestContext(), routes)
  return <a href={pathForRoute('doc', { title }, { a: title, b: 1 })}>doc</a>
}

const engines = {
  jsx: (c) => c.render(<DocLink />),
  html: (c) =>
    c.html(html`<a href="${linksFor(c, routes).pathForRoute('doc', { title }, { a: title, b: 1 })}">doc</a>`),
  eta: (c) =>
    c.html(
      new Eta().renderString(
        `<a href="<%= it.pathForRoute('doc', { title: it.title }, { a: it.title, b: 1 }) %>">doc</a>`,
        { ...linksFor(c, routes), title },
      ),
    ),
}

const site = createApp(routes, { app: new Hono().use(jsxRenderer(undefined, { docType: false })) })
  .handle('page', (c, route) => engines[route.params.engine](c))
  .handle('doc', (c, route) => c.json([route.params.title, route.query]))
  .toApp()
const app = new Hono().route('/:tenant', site)

test.each(Object.keys(engines))(
  '%s keeps hostile values inside the link, and the link leads back to them',
  async (engine) => {
    const page = await textOf(app, `/a'%22%3E/page/${engine}`)
    const [, href] = /^<a href="([\w%/?=.~-]+&amp;b=1)">doc<\/a>$/.exec(page) ?? [page]
    expect(href).toMatch(/^\/a%27%22%3E\/doc\//)
    expect(JSON.parse(await textOf(app, href.replace('&amp;', '&')))).toEqual([title, { a: title, b: '1' }])
  },
)
