// The values of a link do not fit its route: the arguments of a call, or the query of a written path.
import { hasLocalePrefix } from '../../../hono/links/prefix-keys.js'
import { LOCALE, parametersOf } from '../../../spec/addresses.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { type QueryIssue, readQuery } from '../../../values/query.js'
import { ignoredValues } from '../../ignored-values.js'
import { isMounted } from '../../made-up.js'
import type { Use } from '../../scan/reading.js'
import { HOLE, LOGIC, stringOf } from '../../scan/value.js'
import { faultsOfArguments } from '../resolve/arguments.js'
import type { NameLink } from '../resolve/name-link.js'
import type { Meaning } from '../resolve/names.js'
import { labelOf, type Project } from '../resolve/project.js'
import type { NameRule, PathRule, Rule, Verdict } from './rule.js'

const verdictOf = (route: CompiledRoute, fault: string, rule: Rule = 'bad-arguments'): Verdict => ({
  rule,
  message: `${labelOf(route)}: ${fault}`,
})

/** A link that may mean several routes is wrong only if it is for each. */
const ifAllWrong = (byRoute: readonly Verdict[][]): Verdict[] =>
  byRoute.every(({ length }) => length) ? (byRoute[0] ?? []) : []

/** The keys of a prefix or a subdomain are not for the feature under it to give. */
function isOfPrefix({ route, sketch }: Meaning, key: string): boolean {
  if (!sketch || route.fields?.has(key)) return false
  if (!sketch.keys) return !!route.inner
  if (key !== 'splat') return !sketch.keys.includes(key)
  return sketch.keys.filter((each) => each === '*').length < route.splats.length
}

function isOfMount({ route }: Meaning, key: string): boolean {
  const own = isMounted(route) && route.inner
  if (!own || route.fields?.has(key)) return false
  return key === 'splat' ? own.splats.length < route.splats.length : !parametersOf(own).some(({ name }) => name === key)
}

/** A feature's translated route gets its locale from the request, if a map of prefixes stands before it. */
function followsRequestLocale({ route, sketch }: Meaning, name: string | undefined): boolean {
  if (!sketch) return false
  // A manifest does not tell which part of a spec is the prefix.
  if (route.stored) return name !== route.name
  for (let own = route.inner; own; own = own.inner) {
    if (own.name === name && own.translations && hasLocalePrefix(own, route)) return true
  }
  return false
}

function mayBeFilled(meaning: Meaning, { call, name }: NameLink, { requestDefaults }: Project, key: string): boolean {
  const { holder } = call
  if (isOfPrefix(meaning, key) || isOfMount(meaning, key)) return true
  if (key === 'splat') return false
  const defaults = meaning.defaults ?? holder.outline?.defaults ?? holder.defaults ?? []
  if (defaults === 'any' || defaults.includes(key)) return true
  const isOfRequest = holder.role !== 'table' && holder.role !== 'client'
  if (isOfRequest && key === LOCALE && followsRequestLocale(meaning, stringOf(name))) return true
  return isOfRequest && (requestDefaults === 'any' || requestDefaults.has(key))
}

export const badArguments: NameRule = (link, project) => {
  const { call, parts, name, meanings, isOneOfMany } = link
  if (isOneOfMany || (call.name === 'isCurrent' && stringOf(name)?.endsWith('*'))) return []
  return ifAllWrong(
    meanings.map((meaning) =>
      faultsOfArguments(meaning.route, parts, {
        call: call.name,
        defaults: project.state.defaults,
        knowsCustomTypes: project.knowsCustomTypes,
        mayBeFilled: (key) => mayBeFilled(meaning, link, project, key),
      }).map((fault) => verdictOf(meaning.route, fault)),
    ),
  )
}

/** The issues that do not depend on a hole. The fields of a form, htmx, a router and a client may add keys. */
function certainIssues(issues: readonly QueryIssue[], search: string, { sender, via }: Use): QueryIssue[] {
  const pairs = [...new URLSearchParams(search)]
  if (search.includes(LOGIC) || pairs.some(([key]) => key.includes(HOLE))) return []
  const mayGainKeys = sender === '<form>' || sender.includes('hx-') || via !== 'browser'
  return issues.filter(({ key }) => {
    const given = pairs.filter(([each]) => each === key || each === `${key}[]`)
    return given.length ? given.every(([, text]) => !text.includes(HOLE)) : !mayGainKeys
  })
}

/** What the route would reject with 400. */
export const badQuery: PathRule = ({ use, url: { search }, fits }) =>
  ifAllWrong(
    fits.map(({ route }) => {
      if (!route.fields || route.moved) return []
      const { issues = [] } = readQuery(`?${search}`, route.fields, route.lenient)
      return certainIssues(issues, search, use).map(({ message }) => verdictOf(route, message))
    }),
  )

/** The link opens, but not with the values that it was written for. */
export const ignoredValue: PathRule = ({ use, url: { search }, fits }) =>
  ifAllWrong(
    fits.map(({ route }) =>
      certainIssues(ignoredValues(route, `?${search}`), search, use).map(({ message }) =>
        verdictOf(route, `a value is ignored, since ${message}`, 'ignored-value'),
      ),
    ),
  )
