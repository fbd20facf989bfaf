import { type GithubRoute, githubRoutes, paramsOf, rewrite } from '../github.js'

export interface Sample extends GithubRoute {
  readonly params: Record<string, string | number>
  /** The same, as text, for the peers that take nothing else. */
  readonly texts: Record<string, string>
  readonly url: string
}

/** Peers differ on hyphens in names and on two values in a segment, so names get `_` and that one route is left out. */
export const portable = (routes: readonly GithubRoute[]): GithubRoute[] =>
  routes
    .filter(({ spec }) => !spec.includes('...'))
    .map((route) => ({ ...route, spec: route.spec.replace(/:[\w-]+/g, (name) => name.replaceAll('-', '_')) }))

export const routes = portable(githubRoutes)

/** Through JSON, so that the URL is one flat string, as it is when it comes off a socket. */
export const flat = (url: string): string => JSON.parse(JSON.stringify(url))

const WORDS = ['octocat', 'hello-world', 'release_2.1', 'main', 'a1b2c3d4e5f6']
let count = 0

/** One link a route. Every tenth value needs escaping, or else the next that is free text does. */
let owed = 0
export const samples: Sample[] = routes.map((route) => {
  const entries = paramsOf(route.spec).map(({ name, type, choices }): [string, string | number] => {
    if (++count % 10 === 0) owed++
    if (type) return [name, choices?.[count % choices.length] ?? count * 37]
    if (!owed) return [name, WORDS[count % WORDS.length] as string]
    owed--
    return [name, `café ${count}`]
  })
  const params = Object.fromEntries(entries)
  const texts = Object.fromEntries(entries.map(([name, value]) => [name, `${value}`]))
  const url = flat(rewrite(route.spec, (name) => encodeURIComponent(texts[name] as string)))
  return { name: route.name, method: route.method, spec: route.spec, params, texts, url }
})

/** The values from which each form of link or URL takes what it needs. */
export interface Row {
  readonly word: string
  readonly count: number
  readonly month: number | undefined
  readonly format: string
  readonly list: string[]
}

const wordAt = (index: number): string => (index % 10 === 0 ? `café ${index}` : (WORDS[index % WORDS.length] as string))

export const rows: Row[] = Array.from({ length: 200 }, (_, index) => ({
  word: wordAt(index),
  count: 1900 + index,
  month: index % 3 === 0 ? undefined : (index % 12) + 1,
  format: index % 2 === 0 ? 'csv' : 'json',
  list: Array.from({ length: 2 + (index % 3) }, (_, item) => wordAt(index + item)),
}))

export const colonSpec = (spec: string): string => rewrite(spec, (name) => `:${name}`)
