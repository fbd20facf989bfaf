// The edit that imports a name, written as the script's other imports are.
import type { ImportDeclaration, Node } from '@babel/types'
import type { Edit } from '../../project/files.js'
import { requiredBy } from '../../script/exports.js'
import type { Script } from '../../script/script.js'
import { everyNode } from '../../script/syntax.js'
import { stringCode } from '../call/literals.js'
import type { Style } from '../site.js'

/** A comment with one of these must stay above the imports. */
const PRAGMAS = '@jsx @ts-nocheck @ts-check @flow @license biome-ignore-all deno-lint-ignore-file'.split(' ')
/** The tree has no comments. The second group is set if a blank line follows. */
const COMMENT_LINE = /\s*(\/\/.*|\/\*[\s\S]*?\*\/)[ \t]*\n(?=([ \t]*\n)?)/y
const REST_OF_LINE = /[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\n|$)/y
const BLANK_LINES = /([ \t]*\n)*/y
const END_IN_SEMICOLONS = ['VariableDeclaration', 'ExpressionStatement', 'ReturnStatement']

export const isImport = (node: Node): node is ImportDeclaration => node.type === 'ImportDeclaration'

export const requiredIn = (statement: Node): string | undefined =>
  statement.type === 'VariableDeclaration' ? requiredBy(statement.declarations[0]?.init) : undefined

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

const isHeader = (comment: string): boolean =>
  comment.startsWith('///') ||
  comment.split(/[\s*]+/).includes('eslint-disable') ||
  PRAGMAS.some((pragma) => comment.includes(pragma))

/** The offset of the line for the first import of a script. */
function startOfCode({ program, text }: Script): number {
  const opening = program.directives.at(-1) ?? program.interpreter
  let start = (opening?.end as number) ?? 0
  if (opening) {
    const rest = matchAt(REST_OF_LINE, text, start)
    // Code may follow a directive on its line.
    if (!rest) return start
    start += rest[0].length + 1
  }
  let at = start
  for (let found = matchAt(COMMENT_LINE, text, at); found; found = matchAt(COMMENT_LINE, text, at)) {
    at += found[0].length
    if (found[2] || isHeader(found[1] as string)) start = at
  }
  return start + (matchAt(BLANK_LINES, text, start)?.[0].length ?? 0)
}

/** In code with no semicolons, one that leads a later line is parsed as the end of this statement. */
function endOf(statement: Node, script: Script): number {
  const code = script.codeOf(statement)
  const lastLine = code.lastIndexOf('\n')
  const kept = code.slice(lastLine + 1).trim() === ';' ? code.slice(0, lastLine).trimEnd() : code
  return (statement.start as number) + kept.length
}

export function newStatement(script: Script, style: Style, specifier: string, exported: string, local: string): Edit {
  const { program, text } = script
  const isModule = program.sourceType === 'module'
  const from = stringCode(specifier, style)
  const name = exported === local ? local : `${exported}${isModule ? ' as ' : ': '}${local}`
  const names = exported === 'default' && isModule ? local : `{${style.padding}${name}${style.padding}}`
  const other = program.body.findIndex((each) => !(isModule ? isImport(each) : requiredIn(each)))
  const last = program.body.slice(0, other < 0 ? undefined : other).at(-1)
  const examples = last ? [last] : everyNode(program).filter(({ type }) => END_IN_SEMICOLONS.includes(type))
  const semicolon = examples.some((each) => text[endOf(each, script) - 1] === ';') ? ';' : ''
  const statement = (isModule ? `import ${names} from ${from}` : `const ${names} = require(${from})`) + semicolon
  if (!last) {
    const at = startOfCode(script)
    // With no semicolon, a `require` would be called by a `(` on the next line.
    const guard = !isModule && !semicolon && '([`'.includes(text[program.body[0]?.start as number] as string) ? ';' : ''
    return { start: at, end: at, text: `${statement}${guard}\n\n` }
  }
  const end = endOf(last, script)
  const rest = matchAt(REST_OF_LINE, text, end)?.[0]
  const at = end + (rest?.length ?? 0)
  return { start: at, end: at, text: `\n${statement}${rest === undefined ? '\n' : ''}` }
}

/** One more name in an import that has named ones. */
export function newSpecifier(script: Script, statement: ImportDeclaration | undefined, name: string): Edit | undefined {
  const last = statement?.specifiers.at(-1)
  if (last?.type !== 'ImportSpecifier') return undefined
  const before = script.text.slice(statement?.start as number, last.start as number)
  const indent = before.slice(before.lastIndexOf('\n'))
  const space = indent[0] === '\n' && !indent.trim() ? indent : ' '
  return { start: last.end as number, end: last.end as number, text: `,${space}${name}` }
}
