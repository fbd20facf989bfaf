// The files that `export` wrote.
import type { Node } from '@babel/types'
import type { Script } from '../script/script.js'
import { isCall, stringIn } from '../script/syntax.js'

function nameAfter(word: Node, script: Script): Node | null | undefined {
  const parent = script.parentOf(word) as Node
  if (isCall(parent)) return parent.arguments[0]
  if (parent.type === 'ObjectProperty') return stringIn(parent.value) === 'RouteError' ? undefined : parent.value
  const argument = parent.type === 'TSTypeReference' ? parent.typeParameters?.params[0] : undefined
  return argument?.type === 'TSLiteralType' ? argument.literal : undefined
}

/** The strings in which `export --functions` and `export --client` write a name. */
export function generatedNamesIn(script: Script): Node[] {
  // A table that was exported has a `name` only as the prefix of a group.
  const words = script.identifiers('defineRoutes').length
    ? ['RouteConstant', '$start']
    : ['RouteConstant', '$start', 'name']
  return words
    .flatMap((word) => script.identifiers(word))
    .flatMap((word) => nameAfter(word, script) ?? [])
    .filter((node) => stringIn(node) !== undefined)
}
