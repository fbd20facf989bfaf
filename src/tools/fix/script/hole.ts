// A value in a URL, from its node in a script or in the tag of an EJS or Eta template.
import type { Node } from '@babel/types'
import { isReassigned } from '../../script/definition.js'
import type { Modules } from '../../script/modules.js'
import type { Script } from '../../script/script.js'
import { isCall, isMember } from '../../script/syntax.js'
import type { Types } from '../compiler.js'
import { giveUp, type Hole, type HoleType, type Kind } from '../site.js'
import { cluesOf } from './clues.js'
import { bindingOf, isGlobal } from './variables.js'

/** A script, with what can tell more of its values. */
export interface Context {
  readonly script: Script
  readonly modules: Modules
  readonly types?: Types | undefined
}

const MOST_STEPS = 6
const KINDS_BY_CALL: readonly (readonly [string, Kind])[] = [
  ['Number', 'number'],
  ['parseInt', 'number'],
  ['String', 'string'],
]
const KINDS_BY_KEYWORD: Readonly<Record<string, Kind>> = { TSNumberKeyword: 'number', TSStringKeyword: 'string' }
const OPERANDS = ['Identifier', 'ThisExpression', 'StringLiteral', 'TemplateLiteral', 'TSNonNullExpression']

/** The kind that needs no compiler to tell. */
function evidentKind(node: Node, script: Script, steps: number): Kind | undefined {
  const kindOf = (part: Node): Kind | undefined => (steps ? evidentKind(part, script, steps - 1) : undefined)
  if (node.type === 'NumericLiteral') return 'number'
  if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') return 'string'
  if (node.type === 'CallExpression') return KINDS_BY_CALL.find(([name]) => isGlobal(node.callee, name, script))?.[1]
  if (node.type === 'BinaryExpression' && ['+', '-', '*', '/', '%'].includes(node.operator)) {
    const isNumber = [node.left, node.right].map((side) => kindOf(side) === 'number')
    return (node.operator === '+' ? isNumber.every(Boolean) : isNumber.some(Boolean)) ? 'number' : undefined
  }
  const binding = node.type === 'Identifier' ? bindingOf(node, script) : undefined
  if (!binding?.name || binding.name.optional) return undefined
  const { typeAnnotation } = binding.name
  if (typeAnnotation?.type === 'TSTypeAnnotation') return KINDS_BY_KEYWORD[typeAnnotation.typeAnnotation.type]
  const { source, keys } = binding
  return source.kind === 'expression' && !keys.length && !isReassigned(binding) ? kindOf(source.node) : undefined
}

function evidentType(node: Node, script: Script): HoleType | undefined {
  if (node.type === 'OptionalMemberExpression') return { kinds: ['other', 'nothing'] }
  const kind = evidentKind(node, script, MOST_STEPS)
  return kind && { kinds: [kind] }
}

/** A link escapes its values itself, so it is given what stands inside an `encodeURIComponent`. */
export function unescaped(written: Node, script: Script): Node {
  if (written.type !== 'CallExpression' || !isGlobal(written.callee, 'encodeURIComponent', script)) return written
  return written.arguments.length === 1 ? (written.arguments[0] as Node) : written
}

/** All that the expression itself shows. */
export function codeOfHole(written: Node, script: Script): Pick<Hole, 'code' | 'isOperand' | 'isEscaped' | 'type'> {
  const node = unescaped(written, script)
  const code = script.codeOf(node)
  if (node.type === 'SequenceExpression' || node.type === 'SpreadElement') giveUp(`${code} is not one value`)
  const isOperand = isMember(node) || isCall(node) || OPERANDS.includes(node.type)
  return { code, isOperand, isEscaped: node !== written, type: evidentType(node, script) }
}

export function holeOf(written: Node, { script, modules, types }: Context, skipsNothing: boolean): Hole {
  const own = codeOfHole(written, script)
  const node = unescaped(written, script)
  const clues = cluesOf({ node, scope: script.scopeOf(node) }, modules)
  return { ...own, type: types?.of(script, node) ?? own.type, skipsNothing, clues }
}
