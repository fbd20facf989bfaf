import { listen } from '../listen.js'
import { createSite } from './app.js'
import { routes } from './routes.js'

listen((port) => {
  const base = `http://localhost:${port}`
  const { uriForRoute } = routes.with({ base })
  console.log(`The library: ${uriForRoute('home')}\nA tenant:    ${uriForRoute('club', { tenant: 'acme' })}`)
  return createSite(base)
})
