// Completes names and keys in a template. It reads the text before the cursor, since a half-typed tag does not parse.
import { parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { isNamed } from '../../spec/tokens.js'
import { hasMadeUpName } from '../made-up.js'
import { summaryOf } from './hover.js'

export interface Completions {
  readonly kind: 'name' | 'key' | 'path'
  /** The text that an item replaces. */
  readonly start: number
  readonly end: number
  readonly items: readonly {
    readonly label: string
    readonly detail: string
    readonly text: string
    readonly snippet?: string
  }[]
}

const REACH = 1000
const FUNCTION = String.raw`\b(?:uriForRoute|pathForRoute|formFor|isCurrent)`
const IN_NAME = new RegExp(
  String.raw`(?:${FUNCTION}(?:\s*\(\s*|\s+)|\blinkTo\s*\(\s*\{[^()]*?\bname\s*:\s*)['"\`]([^'"\`\n]*)$`,
)
const AFTER_NAME = new RegExp(
  String.raw`(?:${FUNCTION}(\s*\(\s*|\s+)|\blinkTo\s*\(\s*\{\s*name\s*:\s*)(['"\`])([^'"\`\n]+)\2`,
  'g',
)
const TOKEN = /(['"`])(?:(?!\1).)*(?:\1|$)|[\w$-]+|\S/g

type Part = 'params' | 'query'

function keysOf(route: CompiledRoute, part: Part): [key: string, detail: string][] {
  const parameters = part === 'params' ? parametersOf(route) : []
  const named = parameters
    .filter(isNamed)
    .map(({ name, type, optional }): [string, string] => [name, (type.text || 'Str') + (optional ? '?' : '')])
  const splat: [string, string][] =
    named.length < parameters.length ? [['splat', 'a list, with an item for each wildcard']] : []
  return [
    ...named,
    ...splat,
    ...Object.entries(route.query ?? {}).map(([key, type]): [string, string] => [key, `query: ${type}`]),
  ]
}

/** `rest` runs from the end of the name to the start of the word at the cursor. */
function placeIn(
  rest: string,
  form: 'call' | 'helper' | 'object',
): { part: Part; given: string[]; isBare: boolean } | undefined {
  const tokens: string[] = rest.match(TOKEN) ?? []
  const open: number[] = []
  let position = 0
  for (const [index, token] of tokens.entries()) {
    if (/^[([{]$/.test(token)) open.push(index)
    else if (/^[)\]}]$/.test(token) && open.pop() === undefined) return undefined
    else if (token === ',' && !open.length) position++
  }
  const [brace, deeper] = open
  const last = tokens.at(-1) ?? ''
  const given = tokens
    .slice(brace)
    .filter((_, index, all) => /^[:=]$/.test(all[index + 1] ?? ''))
    .map((key) => key.replace(/['"`]/g, ''))
  if (brace === undefined) {
    // The hash of a Handlebars helper, or the keyword arguments of Nunjucks.
    const isKeyword =
      form === 'helper'
        ? /\s$/.test(rest) && last !== '='
        : form === 'call' && last === ',' && (position === 1 || given.length > 0) && !tokens.includes('{')
    return isKeyword ? { part: 'params', given, isBare: true } : undefined
  }
  const part = form === 'object' ? tokens[brace - 2] : [undefined, 'params', 'query'][position]
  const isKey = deeper === undefined && tokens[brace] === '{' && /^[{,]$/.test(last)
  return isKey && (part === 'params' || part === 'query') ? { part, given, isBare: false } : undefined
}

export function completionsAt(
  text: string,
  offset: number,
  routes: () => Map<string, CompiledRoute>,
  hasKeywords: boolean,
): Completions | undefined {
  const before = text.slice(Math.max(0, offset - REACH), offset)
  const after = text.slice(offset, offset + REACH)
  const typed = IN_NAME.exec(before)?.[1]
  if (typed !== undefined) {
    const named = [...routes()].filter(([, route]) => !hasMadeUpName(route))
    const items = named.map(([label, route]) => ({ label, detail: summaryOf(route), text: label }))
    const end = offset + (/^[^'"`\s(){}<>%]*(?=['"`])/.exec(after)?.[0].length ?? 0)
    return { kind: 'name', start: offset - typed.length, end, items }
  }

  const call = [...before.matchAll(AFTER_NAME)].at(-1)
  const route = call && routes().get(call[3] as string)
  if (!call || !route) return undefined
  const tail = before.slice(call.index + call[0].length)
  const [word = '', quote = ''] = /(?<=[{,\s])(['"]?)[\w$-]*$/.exec(tail) ?? []
  const form = call[1] === undefined ? 'object' : call[1].includes('(') ? 'call' : 'helper'
  const place = placeIn(tail.slice(0, tail.length - word.length), form)
  if (!place || (place.isBare && (!hasKeywords || quote))) return undefined
  const spell = (key: string): string => (quote || place.isBare || /^[a-z_$][\w$]*$/i.test(key) ? key : `'${key}'`)
  const keys = keysOf(route, place.part).filter(([key]) => !place.given.includes(key))
  return {
    kind: 'key',
    start: offset - word.length + quote.length,
    end: offset + (/^[\w$]*/.exec(after)?.[0].length ?? 0),
    items: keys.map(([label, detail]) => ({ label, detail, text: spell(label) })),
  }
}
