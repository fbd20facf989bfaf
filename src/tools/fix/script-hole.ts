// What a script's own source shows of the value in a hole.
import type { Node } from '@babel/types'
import { isCall, isMember, lastNameOf, propertyOf, stringIn, unwrap } from '../script/syntax.js'
import type { Types } from './compiler.js'
import { holds, type Script } from './script.js'
import { giveUp, type Hole, type HoleType, type Kind, namesUrlText } from './site.js'

const MOST_STEPS = 6
const NOT_PLAIN = /[^\w.~-]/
const MAKES_URL_TEXT = /encod|escap|^(esc|stringify|join|URL|URLSearchParams|toISOString|btoa)$/i
const KINDS_BY_CALL: Readonly<Record<string, Kind>> = { Number: 'number', parseInt: 'number', String: 'string' }
const KINDS_BY_KEYWORD: Readonly<Record<string, Kind>> = { TSNumberKeyword: 'number', TSStringKeyword: 'string' }

/** The declarations of an identifier's name whose block or function holds it. */
function declarationsFor(node: Node & { name: string }, script: Script): Node[] {
  return script.declarationsOf(node.name).filter((declared) => {
    let scope = script.parentOf(declared)
    while (scope && !('body' in scope)) scope = script.parentOf(scope)
    return !!scope && holds(scope, node.start as number, node.end as number)
  })
}

/** The expressions that the value is taken or made from, one step back. */
function sourcesOf(node: Node, script: Script, steps: number): Node[] {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate]
  if (node.type === 'LogicalExpression') return node.operator === '&&' ? [node.right] : [node.left, node.right]
  if (isCall(node) && lastNameOf(node.callee) === 'String') return node.arguments
  if (isMember(node)) {
    const key = lastNameOf(node) ?? ''
    return originsOf(node.object, script, steps).flatMap((object) => propertyOf(object, key) ?? [])
  }
  if (node.type !== 'Identifier') return []
  return [...declarationsFor(node, script), ...script.referencesTo(node.name)].flatMap((each) => {
    const parent = script.parentOf(each)
    if (parent?.type === 'VariableDeclarator') return parent.id === each && parent.init ? [parent.init] : []
    const isAssignment = parent?.type === 'AssignmentExpression' || parent?.type === 'AssignmentPattern'
    return isAssignment && parent.left === each ? [parent.right] : []
  })
}

/** The expression, and all that it is taken from, up to some steps back. */
function originsOf(wrapped: Node, script: Script, steps: number, found = new Set<Node>()): Node[] {
  const node = unwrap(wrapped)
  if (steps > 0 && !found.has(node)) {
    found.add(node)
    for (const source of sourcesOf(node, script, steps - 1)) originsOf(source, script, steps - 1, found)
  }
  return [...found]
}

function mayBeUrlText(start: Node, script: Script, steps: number): boolean {
  const some = (parts: readonly Node[]): boolean => parts.some((part) => mayBeUrlText(part, script, steps - 2))
  return originsOf(start, script, steps).some((node) => {
    if (node.type === 'StringLiteral') return NOT_PLAIN.test(node.value)
    if (node.type === 'TemplateLiteral')
      return node.quasis.some(({ value }) => NOT_PLAIN.test(value.raw)) || some(node.expressions)
    if (node.type === 'BinaryExpression') return node.operator === '+' && some([node.left, node.right])
    if (!isCall(node) && node.type !== 'NewExpression') return namesUrlText(lastNameOf(node) ?? '')
    const name = lastNameOf(node.callee) ?? ''
    if (MAKES_URL_TEXT.test(name)) return true
    if (/^(param|query|get)$/.test(name)) return namesUrlText(stringIn(node.arguments[0]) ?? '')
    // As in `params.toString()` and `path.slice(1)`.
    const isMethodOfText = /^(to[A-Z]\w*|trim\w*|slice|substring|replace\w*)$/.test(name)
    if (isMethodOfText && isMember(node.callee)) return some([node.callee.object])
    return !isMember(node.callee) && namesUrlText(name)
  })
}

function mayBeNaN(wrapped: Node, script: Script, steps: number): boolean {
  const node = unwrap(wrapped)
  const some = (parts: readonly Node[]): boolean => steps > 0 && parts.some((part) => mayBeNaN(part, script, steps - 1))
  if (node.type === 'LogicalExpression' && node.operator === '||') return some([node.right])
  if (node.type === 'BinaryExpression') return some([node.left, node.right])
  if (node.type === 'UnaryExpression') return node.operator === '+'
  if (!isCall(node)) return some(sourcesOf(node, script, steps))
  if (/^(Number|parseInt|parseFloat)$/.test(lastNameOf(node.callee) ?? '')) return true
  return script.sourceOf(node.callee).startsWith('Math.') && some(node.arguments)
}

/** The kind that needs no compiler to tell. */
function evidentKind(node: Node, script: Script, steps: number): Kind | undefined {
  const kindOf = (part: Node): Kind | undefined => (steps ? evidentKind(part, script, steps - 1) : undefined)
  if (node.type === 'NumericLiteral') return 'number'
  if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') return 'string'
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier')
    return Object.hasOwn(KINDS_BY_CALL, node.callee.name) ? KINDS_BY_CALL[node.callee.name] : undefined
  if (node.type === 'BinaryExpression' && /^[-+*/%]$/.test(node.operator)) {
    const isNumber = [node.left, node.right].map((side) => kindOf(side) === 'number')
    return (node.operator === '+' ? isNumber.every(Boolean) : isNumber.some(Boolean)) ? 'number' : undefined
  }
  const [declared, other] = node.type === 'Identifier' ? declarationsFor(node, script) : []
  if (declared?.type !== 'Identifier' || other || declared.optional) return undefined
  if (declared.typeAnnotation?.type === 'TSTypeAnnotation')
    return KINDS_BY_KEYWORD[declared.typeAnnotation.typeAnnotation.type]
  const declarator = script.parentOf(declared)
  const declaration = declarator && script.parentOf(declarator)
  const isConstant = declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
  return isConstant && declarator?.type === 'VariableDeclarator' && declarator.init
    ? kindOf(declarator.init)
    : undefined
}

function evidentType(node: Node, script: Script): HoleType | undefined {
  const kind = evidentKind(node, script, MOST_STEPS)
  return kind && { kinds: [kind] }
}

export function holeOf(written: Node, script: Script, types: Types | undefined, skipsNothing: boolean): Hole {
  const [argument, extra] = written.type === 'CallExpression' ? written.arguments : []
  const callee = written.type === 'CallExpression' && script.sourceOf(written.callee)
  const isEscaped = callee === 'encodeURIComponent' && !!argument && !extra
  const node = isEscaped ? argument : written
  const code = script.sourceOf(node)
  if (node.type === 'SequenceExpression' || node.type === 'SpreadElement') giveUp(`${code} is not one value`)
  const origins = originsOf(node, script, MOST_STEPS)
  const type = types?.of(script, node) ?? evidentType(node, script)
  return {
    code,
    isEscaped,
    type: type ?? (node.type === 'OptionalMemberExpression' ? { kinds: ['other', 'nothing'] } : undefined),
    mayBeEmpty: origins.some((origin) => stringIn(origin) === ''),
    mayBeUrlText: mayBeUrlText(node, script, MOST_STEPS),
    mayBeNaN: mayBeNaN(node, script, MOST_STEPS),
    skipsNothing,
  }
}
