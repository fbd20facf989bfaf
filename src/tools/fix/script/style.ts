// The quotes and spaces that a script is written with.
import type { Script } from '../../script/script.js'
import { everyNode } from '../../script/syntax.js'
import { isTypeScript } from '../imports/sources.js'
import type { Style } from '../site.js'

/** `usualQuote` is for a file whose own strings do not decide. */
export function styleOf(script: Script, usualQuote = "'"): Style {
  const { text, path } = script
  let singleQuotes = 0
  let padded = 0
  for (const node of everyNode(script.program)) {
    const start = node.start as number
    if (node.type === 'StringLiteral' && script.parentOf(node)?.type !== 'JSXAttribute')
      singleQuotes += text[start] === "'" ? 1 : -1
    const hasBraces = node.type === 'ObjectExpression' || node.type === 'ObjectPattern'
    const named = node.type === 'ImportDeclaration' && node.specifiers.find(({ type }) => type === 'ImportSpecifier')
    const first = hasBraces ? node.properties[0] : named
    const before = first ? text.slice((first.start as number) - 2, first.start as number) : ''
    if (before === '{ ') padded++
    else if (before[1] === '{') padded--
  }
  return {
    language: isTypeScript(path) ? 'typescript' : 'javascript',
    quote: singleQuotes ? (singleQuotes < 0 ? '"' : "'") : usualQuote,
    padding: padded < 0 ? '' : ' ',
  }
}
