// The variables and keys that a page's other code may write: its other scripts, its handlers and its bindings.
import { attempt } from '../../../values/custom.js'
import { lazy } from '../../memo.js'
import { lookUp } from '../../script/scope.js'
import { scriptOf } from '../../script/script.js'
import { markupAround, scriptsIn } from './components.js'

interface Place {
  /** A `name` or a `.key`. */
  readonly name: string
  readonly at: number
}

// Markup has code in more places than are parsed. A search of the rest can only leave a link unchecked.
const ASSIGNMENT = /(?<![\w$])(\.?[\w$]+)\s*(?:\+|\|\||\?\?)?=(?![=>{])/g
const TWO_WAY_BINDING = /\s(?:bind:\w+=\{|v-model[\w:.]*=["'])\s*(?:[\w$.]*(?=\.))?(\.?[\w$]+)/g

function placesInScript(text: string, code: string, start: number): Place[] {
  const script = scriptOf({ path: '', text }, { code, start, dialect: 'ts' })
  const { ofVariables, keys } = script.writes()
  const shared = [...ofVariables.values()]
    .flat()
    .filter(({ target }) => lookUp(script.scopeOf(target), target.name) === script.scope.bindings.get(target.name))
  return [...shared.map(({ target }) => target.name), ...[...keys].map((key) => `.${key}`)].map((name) => ({
    name,
    at: start,
  }))
}

function placesIn(text: string): Place[] {
  const parsed = scriptsIn(text).flatMap(({ code, start }) => {
    const places = attempt(() => placesInScript(text, code, start))
    return places ? [{ code, start, places }] : []
  })
  const rest = markupAround(text, parsed)
  const matches = [...rest.matchAll(ASSIGNMENT), ...rest.matchAll(TWO_WAY_BINDING)]
  return [...parsed.flatMap(({ places }) => places), ...matches.map(({ 1: name = '', index }) => ({ name, at: index }))]
}

/** Gives whether a `name` or a `.key` may be written outside a range of the text. */
export function writesInMarkup(text: string): (name: string, start: number, end: number) => boolean {
  const places = lazy(() => placesIn(text))
  return (name, start, end) =>
    end - start < text.length && places().some((place) => place.name === name && (place.at < start || place.at >= end))
}
