// Vue, Svelte and Astro files: their scripts, their loops, and the expressions that are masked in their markup.
import { attempt } from '../../../values/custom.js'
import { type Scope, type Source, scopeUnder } from '../../script/scope.js'
import { parseScript } from '../../script/syntax.js'
import { opaqueTag, type Tag } from './html.js'

/** The offset after the brace that closes the one at `start`. */
function endOfBraces(text: string, start: number): number {
  const token = /"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'|[{}]/g
  token.lastIndex = start
  let depth = 0
  for (let found = token.exec(text); found; found = token.exec(text)) {
    if (found[0] === '{') depth++
    if (found[0] === '}' && !--depth) return token.lastIndex
  }
  return text.length
}

const SCRIPT = /<!--.*?(?:-->|$)|(<script\b(?:"[^"]*"|'[^']*'|[^<>"'])*(?<!\/)>)(.*?)(?:<\/script|$)/gs

/** The scripts of a Vue or Svelte file, whose names its markup may use. */
export const scriptsIn = (text: string): { code: string; start: number }[] =>
  [...text.matchAll(SCRIPT)].flatMap(({ 1: opening, 2: code, index }) =>
    opening && code && !/\stype=/.test(opening) ? [{ code, start: index + opening.length }] : [],
  )

const COMMENT = /<!--.*?-->|\{\s*\/\*.*?\*\/\s*\}|\{#\s.*?#\}|<%#.*?%>|\{\{!.*?\}\}/gs

const blank = (text: string): string => ' '.repeat(text.length)

/** The text with spaces in the place of these scripts, and of the markup's comments. */
export function markupAround(text: string, scripts: readonly { code: string; start: number }[]): string {
  let markup = text
  for (const { code, start } of scripts)
    markup = markup.slice(0, start) + blank(code) + markup.slice(start + code.length)
  return markup.replace(COMMENT, blank)
}

const LOOPS = [
  /\sv-for="\(?(?<names>[^"]*?)\)? (?:in|of) (?<list>[^"]*)"/dg,
  /\{#each (?<list>[^}]*?) as (?<names>\{[^}]*\}|[^}(]*)/dg,
  /(?<![\w$.])(?<list>[\w$.]+)\.map\(\s*\(?(?<names>[^)=]*)/dg,
]

/** The scope of the markup. A loop's variable is an item of its list, unless several loops use that name. */
export function markupScope(text: string, script: Scope): Scope {
  const scope = scopeUnder(script)
  for (const { groups: { names = '', list = '' } = {}, indices } of LOOPS.flatMap((loop) => [...text.matchAll(loop)])) {
    const [statement] = attempt(() => parseScript(list, 'ts', indices?.groups?.list?.[0]).body) ?? []
    const isDestructured = /^\{[\w$,\s]*\}/.test(names)
    for (const { 0: name, index } of names.matchAll(/[\w$]+/g)) {
      const isItem =
        statement?.type === 'ExpressionStatement' && (!index || isDestructured) && !scope.bindings.has(name)
      const source: Source = isItem ? { kind: 'item', list: statement.expression } : { kind: 'unknown' }
      scope.bindings.set(name, { source, keys: isDestructured ? [name] : [], scope: script })
    }
  }
  return scope
}

/** Each `{{ }}`, and the value of each bound attribute with its quotes. */
export function vueTags(text: string): Tag[] {
  const token = /<!--.*?(?:-->|$)|<script\b.*?(?:<\/script|$)|\{\{(.*?)(?:\}\}|$)|(?<=\s(?:v-bind)?:[\w-]+=)"([^"]*)"/gs
  return [...text.matchAll(token)].flatMap(({ 0: whole, 1: written, 2: bound, index }) => {
    const code = written ?? bound
    return code === undefined ? [] : [{ ...opaqueTag(index, index + whole.length, code), mayBeMarkup: false }]
  })
}

/** The braces inside elements' tags. Those between elements may hold elements, and stay, unless they are a comment or a string. */
export function braceTags(text: string, start: number): Tag[] {
  const tags: Tag[] = []
  const outside = /<!--.*?(?:-->|$)|<(script|style)\b[^>]*(?<!\/)>.*?(?:<\/\1|$)|(\{\s*(?:\/\*|["'`]))|(<[a-z])/gis
  const inside = /[{>"']|(?<==)`(?:\\.|\$\{[^{}]*\}|[^\\`])*`/gs
  outside.lastIndex = start
  for (let found = outside.exec(text); found; found = outside.exec(text)) {
    if (found[2]) {
      const commentEnd = found[2].endsWith('*') ? text.indexOf('*/', found.index) : -1
      outside.lastIndex = commentEnd < 0 ? endOfBraces(text, found.index) : commentEnd
      tags.push({ start: found.index, end: outside.lastIndex })
    }
    if (!found[3]) continue
    let quote = ''
    inside.lastIndex = found.index
    let mark = inside.exec(text)
    for (; mark && (quote || mark[0] !== '>'); mark = inside.exec(text)) {
      if (mark[0] === '{') {
        inside.lastIndex = endOfBraces(text, mark.index)
        tags.push(opaqueTag(mark.index, inside.lastIndex, text.slice(mark.index + 1, inside.lastIndex - 1)))
      } else if (mark[0][0] === '`') {
        if (quote) inside.lastIndex = mark.index + 1
        else tags.push(opaqueTag(mark.index, inside.lastIndex, mark[0]))
      } else if (mark[0] !== '>' && (!quote || quote === mark[0])) quote = quote ? '' : mark[0]
    }
    outside.lastIndex = mark ? inside.lastIndex : text.length
  }
  return tags
}
