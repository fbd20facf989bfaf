// A Nunjucks template. Only a value that is a plain name is moved into a call, so its tags need no parser.

import type { Range, SourceFile } from '../../project/files.js'
import { nunjucksTags } from '../../scan/markup/nunjucks.js'
import { cluesOfName } from '../names.js'
import { giveUp, type Hole } from '../site.js'
import type { Template, TemplateCall } from './types.js'

const CALL = /^\{\{\s*((?:locals\.)?pathForRoute)\(\s*(['"])(.*?)\2/
const STATEMENT = /^\{%-?\s*(end)?(\w+)/
const NAME = /^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i
const ESCAPED = /^encodeURIComponent\(\s*([^()]*?)\s*\)$|^(.*?)\s*\|\s*urlencode$/
const CONDITIONS = ['if', 'for', 'asyncEach', 'asyncAll', 'switch']

export function nunjucksHole(written: string): Hole {
  const code = written.replace(ESCAPED, '$1$2')
  const clues = cluesOfName(code.split('.').at(-1) as string)
  return { code, isOperand: NAME.test(code), isEscaped: code !== written, type: undefined, skipsNothing: true, clues }
}

export function readNunjucks({ text }: SourceFile): Template {
  const tags: Range[] = []
  const calls: TemplateCall[] = []
  let mayHideFunction = false
  let depth = 0
  for (const { start, end } of nunjucksTags(text)) {
    const source = text.slice(start, end)
    const [, isEnd, statement = ''] = STATEMENT.exec(source) ?? []
    // Raw text is one with the tags around it.
    const opening = isEnd && (statement === 'raw' || statement === 'verbatim') ? tags.pop() : undefined
    tags.push({ start: opening?.start ?? start, end })
    if (source.startsWith('{#')) continue
    const [, callee, quote = '', name = ''] = CALL.exec(source) ?? []
    if (callee) calls.push({ callee, quote, name, isUnconditional: !depth })
    if (CONDITIONS.includes(statement)) depth += isEnd ? -1 : 1
    // A macro does not see the template's variables.
    mayHideFunction ||= statement === 'macro' || /pathForRoute(?!\()/.test(source)
  }
  return {
    language: 'nunjucks',
    tags,
    calls,
    mayHideFunction,
    holeOf({ start, end }) {
      if (!text.startsWith('{{', start)) return undefined
      const written = text.slice(start + 2, end - 2).trim()
      const hole = nunjucksHole(written)
      return hole.isOperand ? hole : giveUp(`${written} is not a plain name`)
    },
    wrap: (call) => `{{ ${call} }}`,
  }
}
