// The GitHub table, in the forms that the benchmarks and tests need.
import { readFileSync } from 'node:fs'

export interface GithubRoute {
  readonly name: string
  readonly method: string
  readonly spec: string
}

export interface Param {
  readonly name: string
  /** `Int`, `Enum[…]`, or empty. */
  readonly type: string
  readonly choices: string[] | undefined
}

export const githubRoutes: GithubRoute[] = JSON.parse(
  readFileSync(new URL('../examples/github/github.json', import.meta.url), 'utf8'),
).routes

const PARAM = /:(\w+(?:-\w+)*)(?:\[(Int|Enum\[(.*?)\])\])?/g

export const paramsOf = (spec: string): Param[] =>
  [...spec.matchAll(PARAM)].map(([, name = '', type = '', choices]) => ({ name, type, choices: choices?.split(',') }))

/** The spec with each parameter as `write` gives it. */
export const rewrite = (spec: string, write: (name: string) => string): string =>
  spec.replace(PARAM, (_, name: string) => write(name))

/** The table `times` over, each copy with names and specs of its own. */
export const repeated = (times: number): GithubRoute[] =>
  times === 1
    ? githubRoutes
    : Array.from({ length: times }, (_, copy) =>
        githubRoutes.map(({ name, method, spec }) => ({ name: `${name}-${copy}`, method, spec: `/v${copy}${spec}` })),
      ).flat()

export const definitionsOf = (routes: readonly GithubRoute[]): Record<string, string> =>
  Object.fromEntries(routes.map(({ name, method, spec }) => [name, `${method} ${spec}`]))
