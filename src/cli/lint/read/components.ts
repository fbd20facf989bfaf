// Vue, Svelte and Astro files. Their expressions are masked, which leaves the plain attributes.
import { opaqueTag, type Tag } from './markup.js'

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
  const inside = /[{>"']/g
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
      } else if (mark[0] !== '>' && (!quote || quote === mark[0])) quote = quote ? '' : mark[0]
    }
    outside.lastIndex = mark ? inside.lastIndex : text.length
  }
  return tags
}
