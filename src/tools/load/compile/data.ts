// Babel needs up to 350 times a file's size in memory. Most of a very large module is data, which needs no compiler.
import type { Node } from '@babel/types'
import { attempt } from '../../../values/custom.js'
import { dialectOf, everyNode, parseScript, rangeOf } from '../../script/syntax.js'
import { LOADER } from './babel.js'

export const LARGE_MODULE_LENGTH = 500_000
const LARGE_VALUE_LENGTH = 2000

function isData(node: Node | null): boolean {
  switch (node?.type) {
    case 'ArrayExpression':
      return node.elements.every(isData)
    case 'ObjectExpression':
      return node.properties.every((each) => each.type === 'ObjectProperty' && !each.computed && isData(each.value))
    case 'UnaryExpression':
      return isData(node.argument)
    case 'TemplateLiteral':
      return !node.expressions.length
    default:
      return !!node?.type.endsWith('Literal')
  }
}

/** The source with each large array or object of literals replaced by a call, and those as text. Nothing else moves. */
export function withoutData(file: string, source: string): { source: string; data: string[] } {
  const program = source.length > LARGE_MODULE_LENGTH && attempt(() => parseScript(source, dialectOf(file)))
  const found: Node[] = []
  function enters(node: Node): boolean {
    const { start, end } = rangeOf(node)
    const isValue = node.type === 'ArrayExpression' || node.type === 'ObjectExpression'
    if (end - start < LARGE_VALUE_LENGTH) return false
    if (!isValue || !isData(node)) return true
    found.push(node)
    return false
  }
  if (program) everyNode(program, enters)

  const data: string[] = []
  let rest = ''
  let from = 0
  for (const { start, end } of found.map(rangeOf).sort((a, b) => a.start - b.start)) {
    const text = source.slice(start, end)
    const call = `${LOADER}.data(${data.push(text) - 1})`
    const breaks = text.split('\n').length - 1
    rest += source.slice(from, start) + call + '\n'.repeat(breaks).padEnd(text.length - call.length)
    from = end
  }
  return { source: rest + source.slice(from), data }
}
