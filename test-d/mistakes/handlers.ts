// Each line with a comment is one mistake, and must give one error.
import { createApp } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { routes } from './table.js'

const app = createApp(routes)
const signer = createSigner(routes, { secrets: [] })

app.handle('veiw_user', (c) => c.text('')) // a handler for a misspelt name
app.handle('veiw_user', (c, route) => c.json(route.params.id)) // a handler for a misspelt name, that reads params
app.handle('view_user', (c, route) => c.json(route.params.name)) // a param that the route lacks
app.handle('home', (_, route) => route.redirect('view_user')) // a redirect with no params
app.handle('home', (_, route) => route.forward('hom')) // a forward to a misspelt name
app.handle('home', (_, route) => route.redirect('home', {}, {}, { status: 200 })) // a status that is no redirect
app.handle('home', () => 'hello') // a handler that gives no Response
app.get('home', '/again', (c) => c.text('')) // a name used twice, with a handler
app.get('a', '/:id[Itn]', (c) => c.text('')) // a bad spec, with a handler
app.get('a', '/a', { query: { n: 'Itn' } }, (c) => c.text('')) // a bad query type, with a handler
signer.sign('view_user', { id: 'four' }) // a mistyped param in a signed link
