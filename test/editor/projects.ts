// Generated projects for the rename property. Their names come from a few words, so that they often collide with each
// other, with the guards' patterns and with ordinary strings.
import fc from 'fast-check'
import { settings } from './support.js'

export const word = fc.constantFrom(
  'show',
  'list',
  'users',
  'edit',
  'admin.ban',
  'admin.log',
  'open.faq',
  'a-b',
  'café',
)

const group = fc.record({
  form: fc.constantFrom('chain', 'add', 'spread'),
  place: fc.constantFrom('merge', 'prefix', 'subdomain', 'twice'),
  names: fc.uniqueArray(word, { minLength: 1, maxLength: 3 }),
})

/** The ways in which a hand-written guard gets the variable `name`. */
const READS = [
  'const { name } = matchFor(c, routes) ?? {}',
  "const match = c.req.method === 'GET' ? matchFor(c, routes) : undefined\nconst name = match?.name",
  'let match: ReturnType<typeof current>\nif (c.req.path) match = matchFor(c, routes)\nconst name = match?.name',
  'const name = current(c)?.name',
  'const name = nameOf(matchFor(c, routes))',
  "c.set('match', matchFor(c, routes))\nconst name: string = c.get('match')?.name",
  'const [{ name }]: { name?: string }[] = [{ ...matchFor(c, routes) }]',
  'const name = barrel.now(c, routes)?.name',
  "const { 'now': find } = barrel\nconst name = find(c, routes)?.name",
  "c.set('at', matchFor(c, routes)?.name)\nconst name: string = (({ var: { at } }: Context) => at)(c)",
  "c.set('at', matchFor(c, routes)?.name)\nconst name: string = c['var'].at",
  "c.set('at', matchFor(c, routes)?.name)\nconst { get } = c\nconst name: string = get('at')",
]

/** The ways in which a link is written. `link` is a wrapper, and `go` is an export under another name. */
const LINKS = ['routes.uriForRoute', 'link', 'go']

/** The ways in which the constant `TO`, which is a route's name too, is read as ordinary text. */
const CONSTANT_READS = [
  "''",
  "''",
  "''",
  "constants['TO']",
  'Object.values(constants)',
  'quoted',
  'barrel.constants.TO',
]

/** The ways in which it then tests for the route `§`. Only the last three cannot be rewritten. */
const TESTS = [
  "name === '§'",
  "['§'].includes(name ?? '')",
  "new Set<unknown>(['§']).has(name)",
  "(name ?? '') in { '§': true }",
  "((wanted: unknown) => name === wanted)('§')",
  "!!name?.startsWith('§'.slice(0, 4))",
  "/(show|list|ban)$/.test(name ?? '')",
  "name?.split('.').at(-1) === 'show'",
]

export const plan = fc.record({
  groups: fc.array(group, { minLength: 2, maxLength: 3 }),
  guards: fc.array(fc.tuple(fc.constantFrom('name', 'list', 'except', 'pattern'), fc.nat()), {
    minLength: 1,
    maxLength: 3,
  }),
  handWritten: fc.array(fc.tuple(fc.constantFrom(...READS), fc.constantFrom(...TESTS), fc.nat()), {
    minLength: 1,
    maxLength: 2,
  }),
  mount: fc.constantFrom('', '/mounted'),
  link: fc.constantFrom(...LINKS),
  constantRead: fc.constantFrom(...CONSTANT_READS),
  lineEnd: fc.constantFrom('\n', '\r\n'),
})

type Plan = typeof plan extends fc.Arbitrary<infer Value> ? Value : never

const prefixesOf = ({ place }: Plan['groups'][number], index): string[] =>
  place === 'merge' && index === 0 ? [''] : place === 'twice' ? [`g${index}.`, `h${index}.`] : [`g${index}.`]

function moduleOf({ form, names }: Plan['groups'][number], index): string {
  const lines = names.map((name, at) => `${/^\w+$/.test(name) ? name : `'${name}'`}: 'GET /m${index}r${at}'`).join(', ')
  const chain = names.map((name, at) => `.get('${name}', '/m${index}r${at}')`).join('')
  const handlers = names.map(
    (name, at) =>
      `  .handle('${name}', (c, route) => c.json(['${name}', route.pathForRoute("${names[(at + 1) % names.length]}")]))`,
  )
  return `import { defineRoutes } from 'uri-for-route'
import { defineHandlers } from 'uri-for-route/hono'
${form === 'spread' ? `const lines = { ${lines} } as const` : '// Déjà vu 😀'}
export const table = defineRoutes()${form === 'chain' ? chain : `.add({ ${form === 'add' ? lines : '...lines'} })`}
export const handlers = defineHandlers(table)
${handlers.join('\n')}
`
}

/** The files, and each place where a name is written, marked for `Editor.ask`. */
export function projectOf({ groups, guards, handWritten, mount, link, constantRead, lineEnd }: Plan) {
  const names = groups.flatMap((each, index) =>
    prefixesOf(each, index).flatMap((prefix) => each.names.map((name) => prefix + name)),
  )
  const placed = groups.flatMap((each, index) =>
    prefixesOf(each, index).map((prefix) => {
      if (!prefix) return `.merge(m${index}.table)`
      const label = prefix.slice(0, -1)
      return `.${each.place === 'subdomain' ? `subdomain('${label}'` : `prefix('/${label}'`}, m${index}.table, { name: '${prefix}' })`
    }),
  )
  const filters = guards.map(([kind, pick], index) => {
    const name = names[pick % names.length]
    return {
      name: `'${name}'`,
      list: `{ only: list${index} }`,
      except: `{ except: ['${name}'] }`,
      pattern: `'${name.replace(/[^.]*$/, '')}*'`,
    }[kind]
  })
  const imports = groups.map((_, index) => `import * as m${index} from './m${index}.js'`).join('\n')
  const files: Record<string, string> = {
    'package.json': settings('app.ts'),
    ...Object.fromEntries(groups.map((each, index) => [`m${index}.ts`, moduleOf(each, index)])),
    'routes.ts': `import { defineRoutes } from 'uri-for-route'
${imports}
export const routes = defineRoutes()${placed.join('')}.with({ base: 'https://example.com' })
export const { uriForRoute } = routes
`,
    'barrel.ts': `export { matchFor as now } from 'uri-for-route/hono'
export { uriForRoute as go } from './routes.js'
export * as constants from './constants.js'
`,
    'constants.ts': `import { routes } from './routes.js'
export const TO = '${names.at(-1)}'
routes.uriForRoute(TO)
`,
    'texts.ts': `import * as barrel from './barrel.js'
import * as constants from './constants.js'
import { 'TO' as quoted } from './constants.js'
interface LinkProps { name: string }
export const icons: LinkProps[] = [${names.map((name) => `{ name: '${name}' }`).join(', ')}]
export const text = encodeURIComponent(String(${constantRead}))
`,
    'links.ts': `import type { RouteName } from 'uri-for-route'
import { go } from './barrel.js'
import { routes } from './routes.js'
${link === 'link' ? 'const link = (name: RouteName<typeof routes>) => routes.uriForRoute(name)' : ''}
export const links = [${names.map((name) => `${link}('${name}')`).join(', ')}]
export const words = [${names.map((name) => `encodeURIComponent('${name}')`).join(', ')}]
${guards.map(([, pick], index) => `export const list${index} = ['${names[pick % names.length]}'] as const`).join('\n')}
`,
    'guards.ts': `import type { Context } from 'hono'
import { matchFor } from 'uri-for-route/hono'
import * as barrel from './barrel.js'
import { routes } from './routes.js'
const current = (c: Context) => matchFor(c, routes)
function nameOf(match?: { name: string }) {
  return match?.name
}
${handWritten.map(([read, test, pick], index) => `export function locks${index}(c: Context) {\n${read}\nreturn ${test.replace('§', names[pick % names.length])}\n}`).join('\n')}
`,
    'page.njk': names.map((name) => `<a class="${name}" href="{{ pathForRoute('${name}') }}"></a>\n`).join(''),
    'app.ts': `import { type Context, Hono, type Next } from 'hono'
import { createApp } from 'uri-for-route/hono'
import * as guards from './guards.js'
import { ${guards.map((_, index) => `list${index}`).join(', ')}, links, words } from './links.js'
import { routes } from './routes.js'
import { icons, text } from './texts.js'
${imports}
const guard = (id: string) => async (c: Context, next: Next) => {
  c.header('x-guards', id, { append: true })
  await next()
}
export const views = { render: (_file: string, _values: object) => '' }
const inner = createApp(routes)
  .use('*', async (c, next) => {
    await next()
    c.header('x-guards', JSON.stringify([${handWritten.map((_, index) => `guards.locks${index}(c)`).join(', ')}]), { append: true })
  })
${filters.map((filter, index) => `  .use(${filter}, guard('${index}'))`).join('\n')}
  .get('inline', '/inline', (c, route) => c.json([links, words, icons.map((icon) => encodeURIComponent(icon.name)), text, route.pathForRoute('inline'), route.isCurrent('${names[0]}')]))
  .get('page', '/page', (c, route) => c.html(views.render('page.njk', { pathForRoute: route.pathForRoute })))
  .get('relay', '/relay', (_, route) => route.forward('inline'))
  .handleAll(${groups.map((_, index) => `m${index}.handlers`).join(', ')})
  .toApp()
export const app = new Hono().route('${mount || '/'}', inner)
export const urls = [...links, ...['/inline', '/page', '/relay'].map((path) => 'https://example.com' + path)].map((url) =>
  url.replace('.com/', '.com${mount}/'),
)
`,
  }
  const places = [
    ...names.map((name) => ({ file: 'links.ts', name, marked: `${link}('‸${name}')` })),
    ...groups.flatMap((each, index) =>
      each.names.map((name) => ({ file: `m${index}.ts`, name, marked: `.handle('‸${name}'` })),
    ),
    { file: 'app.ts', name: 'inline', marked: ".get('‸inline'" },
  ]
  return {
    files: Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('\n', lineEnd)])),
    places,
  }
}
