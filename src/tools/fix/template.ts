// A URL in an attribute of an EJS, Eta or Nunjucks template. A template imports nothing, and only the app knows what it is
// given. So a call is sure to be in scope only where the same template makes one already, whatever its conditions.
import { extname } from 'node:path'
import type { TableState } from '../../table/state.js'
import type { SourceFile } from '../scan/value.js'
import { giveUp, type Hole, namesUrlText, type Site, type Style, withoutEntities } from './site.js'

interface Language {
  /** The first group is the tag's mark, and the second its code. */
  readonly tag: RegExp
  /** The mark of a tag that writes a value, escaped. */
  readonly writes: string
  readonly isJavaScript: boolean
  /** By how much a tag of logic changes the depth of conditions and loops. */
  depthOf(code: string): number
  wrap(call: string): string
}

const EMBEDDED: Language = {
  tag: /<%([=#~_-]?)(.*?)%>/gs,
  writes: '=',
  isJavaScript: true,
  depthOf: (code) => code.split('{').length - code.split('}').length,
  wrap: (call) => `<%= ${call} %>`,
}

const NUNJUCKS: Language = {
  tag: /\{([{%#])(.*?)[}%#]\}/gs,
  writes: '{',
  isJavaScript: false,
  depthOf: (code) =>
    Number(/^-?\s*(if|for|raw|verbatim)\b/.test(code)) - Number(/^-?\s*end(if|for|raw|verbatim)/.test(code)),
  wrap: (call) => `{{ ${call} }}`,
}

const LANGUAGES: Readonly<Record<string, Language>> = {
  '.ejs': EMBEDDED,
  '.eta': EMBEDDED,
  '.njk': NUNJUCKS,
  '.nunj': NUNJUCKS,
  '.nunjucks': NUNJUCKS,
}

const CALL = /^\s*((?:(?:it|locals)\.)?pathForRoute)\(\s*(['"])(.*?)\2/
const NAME = /^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i
const ESCAPED = /^encodeURIComponent\(\s*(.*?)\s*\)$|^(.*?)\s*\|\s*urlencode$/
/** A macro does not see the template's variables, and a name of its own may hide Eta's `it`. */
const OWN_SCOPE = /\bmacro\b|\bit\)?\s*=>|\(\s*it\s*[,)]\s*[^;]*(=>|\{)|\b(const|let|var)\s+it\b/

export interface Template extends SourceFile {
  readonly language: Language
  readonly callee: string
  readonly style: Style
}

export function readTemplate({ path, text }: SourceFile, state: TableState): Template {
  const isHtml = /\.html?$/i.test(path)
  const language = isHtml ? (text.includes('<%') ? EMBEDDED : NUNJUCKS) : LANGUAGES[extname(path).toLowerCase()]
  if (!language) giveUp('only scripts and EJS, Eta and Nunjucks templates are rewritten')
  let depth = 0
  let known: RegExpExecArray | undefined
  for (const { 1: mark, 2: code = '' } of text.matchAll(language.tag)) {
    if (mark === '#') continue
    const call = mark === language.writes ? CALL.exec(code) : null
    if (OWN_SCOPE.test(code) || /pathForRoute(?!\()/.test(code))
      giveUp('pathForRoute may not be in scope everywhere in the template')
    // A feature's handler gives its templates the links of its own table, whose names are shorter.
    if (call && !state.positions.has(call[3] as string)) giveUp("the template's pathForRoute may be another table's")
    if (call && !depth) known ??= call
    if (mark !== language.writes) depth += language.depthOf(code)
  }
  if (!known) giveUp('the template does not call pathForRoute yet, so it may not be in scope')
  const style = { quote: known[2] as string, padding: ' ', isJavaScript: language.isJavaScript }
  return { path, text, language, callee: known[1] as string, style }
}

function holeOf(written: string): Hole {
  const code = written.replace(ESCAPED, '$1$2')
  if (!NAME.test(code)) giveUp(`${written} is not a plain name`)
  const mayBeUrlText = namesUrlText(code.split('.').at(-1) as string)
  return { code, isEscaped: code !== written, type: undefined, mayBeEmpty: false, mayBeUrlText, skipsNothing: true }
}

export function templateSite({ text, language, style }: Template, start: number, end: number): Site {
  const isInTag = [...text.matchAll(language.tag)].some(
    ({ 0: tag, index }) => index < start && start < index + tag.length,
  )
  if (isInTag || !/=["']?$/.test(text.slice(Math.max(0, start - 2), start)))
    giveUp('it is not the value of an attribute')
  const parts = text.slice(start, end).split(language.tag)
  // Each tag gives its two groups, between the texts around it.
  const pieces = parts.flatMap((part, index): (string | Hole)[] => {
    if (index % 3 === 0) return [withoutEntities(part)]
    if (index % 3 === 2) return [holeOf(part.trim())]
    return part === language.writes ? [] : giveUp('it holds a tag that writes no escaped value')
  })
  return {
    start,
    end,
    pieces,
    style,
    mayHaveDefaults: true,
    replace: (call) => [{ start, end, text: language.wrap(call) }],
  }
}
