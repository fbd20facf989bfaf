// The text of a page, a template or a configuration file. It knows the tags of many languages at once, and parses none.
import { attempt } from '../../values/custom.js'
import type { SourceFile } from '../project/files.js'
import { scriptsIn } from '../scan/markup/components.js'
import { HOLE, PADDING } from '../scan/value.js'
import { scriptOf } from '../script/script.js'
import { stringsOf } from './script-strings.js'
import type { Piece } from './written-paths.js'

const COMMENT = /<!--.*?-->|<%#.*?%>|\{#-?\s.*?#\}|\{\{~?!--.*?--~?\}\}|\{\{~?!.*?\}\}|(?<=\s|\{|<%)\/\*\s.*?\*\//gs
const LINE_COMMENT = /^[ \t]*\/\/.*/gm
const SETTINGS_COMMENT = /(?<=^|\s)(#|\/\/).*/gm
/** A tag that writes a value, and then one of logic. */
const TAG = /(<%[-_]?\s*[=~].*?%>|<%-.*?%>|\{\{(?!~?[#/]|else\b).*?\}\}\}?)|<%.*?%>|\{%.*?%\}|\{\{.*?\}\}/gs
/** An expression of Svelte or Astro, or in a template string. It has no path of its own. */
const EXPRESSION = /[$#]?\{[^{}/\n]*\}/g
const OPERAND = String.raw`[\w$.]+(?:\([^()'"]*\)|\[\w+\])*`
/** The code between two strings of a sum, or after the last. */
const SUMMAND = new RegExp(String.raw`['"]\s*[+~]\s*${OPERAND}(?:\s*[+~]\s*['"])?`, 'g')

const blank = ({ length }: string): string => ' '.repeat(length)
const hole = ({ length }: string): string => HOLE.repeat(length)

const withHoles = (text: string): string =>
  text.replace(EXPRESSION, hole).replace(SUMMAND, hole).replaceAll('\\/', `${PADDING}/`)

export const settingsPieces = ({ text }: SourceFile): Piece[] => [
  { start: 0, masked: withHoles(text.replace(COMMENT, blank).replace(SETTINGS_COMMENT, blank)) },
]

/** A variable in a string of the shell, Dart or Kotlin, or an expression in one of Swift. */
const INTERPOLATION = /\$\w+|\$\{[^{}\n]*\}|\\\([^()\n]*\)/g

export const otherClientPieces = (file: SourceFile): Piece[] =>
  settingsPieces({ ...file, text: file.text.replace(INTERPOLATION, hole) })

export function markupPieces(file: SourceFile): Piece[] {
  const pieces: Piece[] = []
  const hasComponents = /\.(svelte|astro)$/i.test(file.path)
  let masked = file.text.replace(COMMENT, blank).replace(TAG, (tag: string, writes: string | undefined, at: number) => {
    if (hasComponents) return tag
    pieces.push({ start: at + 2, masked: withHoles(tag.slice(2, -2).replace(LINE_COMMENT, blank)) })
    return writes ? hole(tag) : blank(tag)
  })

  const [, fence, frontmatter] = (/\.astro$/i.test(file.path) && /^(\s*---)(.*?)\n---/s.exec(masked)) || []
  const scripts = [...(fence && frontmatter ? [{ code: frontmatter, start: fence.length }] : []), ...scriptsIn(masked)]
  for (const { code, start } of scripts) {
    const script = attempt(() => scriptOf({ path: file.path, text: masked }, { code, start, dialect: 'ts' }))
    pieces.push(...(script ? stringsOf(script) : [{ start, masked: withHoles(code.replace(LINE_COMMENT, blank)) }]))
    masked = masked.slice(0, start) + blank(code) + masked.slice(start + code.length)
  }
  return [...pieces, { start: 0, masked: withHoles(masked) }]
}
