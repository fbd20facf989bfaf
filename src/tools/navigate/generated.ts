// The files that `export` wrote.
import type { Node } from '@babel/types'
import type { Script } from '../script/script.js'
import { isCall, stringIn } from '../script/syntax.js'

function nameAfter(word: Node, script: Script): Node | null | undefined {
  const parent = script.parentOf(word) as Node
  if (isCall(parent)) return parent.arguments[0]
  if (parent.type === 'ObjectProperty') {
    // Only a route's constant is an exported object. The others are such things as a query's keys.
    const declarator = script.parentOf(script.parentOf(parent) as Node) as Node
    const statement = declarator.type === 'VariableDeclarator' && script.parentOf(script.parentOf(declarator) as Node)
    return statement && statement.type === 'ExportNamedDeclaration' ? parent.value : undefined
  }
  const argument = parent.type === 'TSTypeReference' ? parent.typeParameters?.params[0] : undefined
  return argument?.type === 'TSLiteralType' ? argument.literal : undefined
}

/** The strings in which `export --functions` and `export --client` write a name. */
export function generatedNamesIn(script: Script): Node[] {
  return ['RouteConstant', '$start', 'name']
    .flatMap((word) => script.identifiers(word))
    .flatMap((word) => nameAfter(word, script) ?? [])
    .filter((node) => stringIn(node) !== undefined)
}

/** Whether the string whose quote is at `start` is one of those. In JavaScript, a constant's type is in a comment. */
export const isGeneratedName = (start: number, script: Script): boolean =>
  script.text.endsWith('RouteConstant<', start) || generatedNamesIn(script).some((node) => node.start === start)
