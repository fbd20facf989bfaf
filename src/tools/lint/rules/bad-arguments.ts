// The values of a link do not fit its route: the arguments of a call, or the query of a written path.
import { parametersOf } from '../../../spec/addresses.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { type QueryIssue, readQuery } from '../../../values/query.js'
import { isMounted } from '../../made-up.js'
import type { Use } from '../../scan/reading.js'
import { type Call, HOLE, LOGIC, stringOf } from '../../scan/value.js'
import { faultsOfArguments } from '../resolve/arguments.js'
import type { Meaning } from '../resolve/names.js'
import { labelOf, type Project } from '../resolve/project.js'
import type { NameRule, PathRule, Verdict } from './rule.js'

const verdictOf = (route: CompiledRoute, fault: string): Verdict => ({
  rule: 'bad-arguments',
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

function mayBeFilled(meaning: Meaning, { holder }: Call, { requestDefaults }: Project, key: string): boolean {
  if (isOfPrefix(meaning, key) || isOfMount(meaning, key)) return true
  if (key === 'splat') return false
  const defaults = meaning.defaults ?? holder.outline?.defaults ?? holder.defaults ?? []
  if (defaults === 'any' || defaults.includes(key)) return true
  const isOfRequest = holder.role !== 'table' && holder.role !== 'client'
  return isOfRequest && (requestDefaults === 'any' || requestDefaults.has(key))
}

export const badArguments: NameRule = ({ call, parts, name, meanings, isOneOfMany }, project) => {
  if (isOneOfMany || (call.name === 'isCurrent' && stringOf(name)?.endsWith('*'))) return []
  return ifAllWrong(
    meanings.map((meaning) =>
      faultsOfArguments(meaning.route, parts, {
        call: call.name,
        defaults: project.state.defaults,
        knowsCustomTypes: project.knowsCustomTypes,
        mayBeFilled: (key) => mayBeFilled(meaning, call, project, key),
      }).map((fault) => verdictOf(meaning.route, fault)),
    ),
  )
}

/** What the route would reject with 400. The fields of a form, htmx, a router and a client may add keys. */
function faultsOfQuery(route: CompiledRoute, search: string, { sender, via }: Use): Verdict[] {
  const pairs = [...new URLSearchParams(search)]
  if (!route.fields || route.moved || search.includes(LOGIC) || pairs.some(([key]) => key.includes(HOLE))) return []
  const mayGainKeys = sender === '<form>' || sender.includes('hx-') || via !== 'browser'
  function isCertain({ key }: QueryIssue): boolean {
    const given = pairs.filter(([each]) => each === key || each === `${key}[]`)
    return given.length ? given.every(([, text]) => !text.includes(HOLE)) : !mayGainKeys
  }
  const { issues = [] } = readQuery(`?${search}`, route.fields)
  return issues.filter(isCertain).map(({ message }) => verdictOf(route, message))
}

export const badQuery: PathRule = ({ use, url, fits }) =>
  ifAllWrong(fits.map(({ route }) => (route.fields ? faultsOfQuery(route, url.search, use) : [])))
