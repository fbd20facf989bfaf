/** @jsxImportSource hono/jsx */
import { defineRoutes, fromManifest } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { paramsOf } from '../../bench/github.js'
import { routes } from './routes.js'

export const GITHUB_MOUNT = '/github'

// GitHub's own table has the root, so the index stands beside it.
const index = defineRoutes().get('index', '/index')
export const githubIndex = index.with({ base: GITHUB_MOUNT })

// A loop over all routes cannot know their params, so it links through a table whose types are loose.
const loose = fromManifest(routes.toManifest()).with({ base: GITHUB_MOUNT })

const sampleParams = (spec: string): object =>
  Object.fromEntries(
    paramsOf(spec).map(({ name, type, choices }) => [name, choices?.[0] ?? (type ? 42 : `${name} é/1`)]),
  )

const app = createApp(index.merge(routes)).handle('index', (c, route) =>
  c.render(
    <>
      <h1>GitHub's REST API</h1>
      <p>
        {routes.list().length} typed routes, such as{' '}
        <a href={route.pathForRoute('issues/get', { owner: 'honojs', repo: 'hono', issue_number: 1 })}>this issue</a>.
        These answer GET:
      </p>
      <ol>
        {routes
          .list()
          .filter(({ methods }) => methods.includes('GET'))
          .map(({ name, spec }) => (
            <li key={name}>
              <a href={loose.pathForRoute(name, sampleParams(`${spec}`))}>{name}</a>
            </li>
          ))}
      </ol>
    </>,
  ),
)
for (const { name } of routes.list()) app.handle(name, (c, route) => c.json({ name: route.name, params: route.params }))

export const githubApp = app.toApp()
