import { defineRoutes, type ParamType } from 'uri-for-route'
import { z } from 'zod'

const Hex = {
  parse: (text: string) => (/^[\da-f]+$/.test(text) ? Number.parseInt(text, 16) : undefined),
  format: (value: number) => value.toString(16),
} satisfies ParamType<number>
const Even = z.coerce.number().multipleOf(2)
const Day = {
  schema: z.iso.date().transform((text) => new Date(text)),
  format: (day: Date) => day.toISOString().slice(0, 10),
}
export const types = { Hex, Even, Day }
export const everyForm: ParamType[] = [Hex, Even, Day]

const members = defineRoutes().add({ list: 'GET /members', show: 'GET /members/:id[Int]' })

export const routes = defineRoutes({ types })
  .get('home', '/')
  .get('user', '/user/:id[Int]')
  .post('rename', '/user/:id[Int]')
  .get('search', '/search', { query: { q: 'Str', page: 'Int?', tag: 'Str[]' } })
  .get('archive', '/archive/:year[PositiveInt]?/:month[PositiveOrZeroInt]?')
  .get('post', '/post/:post-id[Int|Enum[new]]-:slug[Slug]/?')
  .get('values', '/values/:s[Str]/:n[Num]/:big[BigInt]/:on[Bool]/:uuid[Uuid]/:day[Date]')
  .get('custom', '/custom/:hex[Hex]/:even[Even]/:day[Day]')
  .get('file', '/file/*.*')
  .get('page', '/docs/**.html')
  .get('numbers', '/numbers/**[ArrayRef[Int]]?')
  .post('cancel', '/jobs/:id\\:cancel')
  .get('curl', '/agent', { headers: { 'user-agent': /curl/, 'x-key': 'k' } })
  .get('old', /^\/old\/(?<id>\d+)\.php$/)
  .get('help', '/help/:locale[Enum[en,fr]]')
  .prefix('/org/:org', members, { name: 'members.' })
  .with({ base: 'https://example.com/app', defaults: { locale: 'en' } })

export type Routes = typeof routes

export default members
