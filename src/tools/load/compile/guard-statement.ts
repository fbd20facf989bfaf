// Rewrites a statement so that the loader gets what it throws, and may go on past it.
import type { Expression, LVal, Node, Statement, VariableDeclaration } from '@babel/types'
import { everyNode, isCall, isFunction, isMember } from '../../script/syntax.js'
import { targetsIn } from '../../script/writes.js'
import { type Builders, loaderCall, objectOf, placeOf } from './babel.js'
import { isImportCall, isReference, siteOf } from './sites.js'

const ERROR = '__thrown'
const APPS = '__appsBefore'

const cannotThrow = (node: Node): boolean =>
  isFunction(node) || (node.type.endsWith('Literal') && node.type !== 'TemplateLiteral')

/** `app` in `app.get(…).post(…)`. */
function receiverOf(call: Node): Node {
  let node = call
  while (isCall(node) && isMember(node.callee)) node = node.callee.object
  return node
}

/** The values to which the code may add routes: those that it declares routes on, and those that it passes on. */
export function holdersIn(t: Builders, nodes: readonly Node[]): Expression | false {
  const calls = nodes.filter((node) => isCall(node) || node.type === 'NewExpression')
  const values = calls.flatMap((call): Node[] => {
    const site = siteOf(call)
    if (site !== 'declares' && site !== 'mounts') return site ? [] : call.arguments
    return isCall(call) && isMember(call.callee) && !siteOf(call.callee.object) ? [receiverOf(call)] : []
  })
  const getters = values.filter(isReference).map((value) => t.arrowFunctionExpression([], value as Expression))
  return getters.length > 0 && t.arrayExpression(getters)
}

/** A member of anything else may be the very thing that was missing. */
function takesStandIn(target: Node): boolean {
  if (target.type !== 'MemberExpression') return true
  const { object } = target
  return object.type === 'ThisExpression' || (object.type === 'Identifier' && /^(exports|module)$/.test(object.name))
}

/** `a = exports.a = value`, with another value at the end. */
function assigning(t: Builders, node: Node, value: Expression): Expression {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || !takesStandIn(node.left)) return value
  return t.assignmentExpression('=', node.left, assigning(t, node.right, value))
}

export function createStatementGuard(
  t: Builders,
  enters: (node: Node) => boolean,
  isTopLevel: boolean,
): (statement: Statement) => Statement[] {
  function inTry(statement: Statement): Statement[] {
    const nodes = everyNode(statement, enters)
    const builds = nodes.some((node) => siteOf(node) === 'builds')
    const imports = nodes.some((node) => isImportCall(node) && Object(node).arguments[0]?.type !== 'StringLiteral')
    const facts = objectOf(t, {
      isTopLevel: isTopLevel && t.booleanLiteral(true),
      holders: holdersIn(t, nodes),
      imports: imports && t.booleanLiteral(true),
      appsBefore: builds && t.identifier(APPS),
    })
    const standIn = loaderCall(t, 'skip', t.identifier(ERROR), placeOf(t, nodes), facts)
    const instead =
      statement.type === 'ReturnStatement'
        ? t.returnStatement(standIn)
        : t.expressionStatement(
            statement.type === 'ExpressionStatement' ? assigning(t, statement.expression, standIn) : standIn,
          )
    return [
      ...(builds
        ? [t.variableDeclaration('var', [t.variableDeclarator(t.identifier(APPS), loaderCall(t, 'appCount'))])]
        : []),
      t.tryStatement(t.blockStatement([statement]), t.catchClause(t.identifier(ERROR), t.blockStatement([instead]))),
    ]
  }

  /** The variables are declared outside the `try`, so that later statements see them. */
  function declaring(kind: VariableDeclaration['kind'], target: Node, value: Expression): Statement[] {
    const names = targetsIn(target).map((name) => t.variableDeclarator(name as LVal))
    const assignment = t.expressionStatement(t.assignmentExpression('=', target as LVal, value))
    return [
      ...(names.length ? [t.variableDeclaration(kind === 'var' ? 'var' : 'let', names)] : []),
      ...inTry(assignment),
    ]
  }

  return (statement) => {
    switch (statement.type) {
      case 'FunctionDeclaration':
      case 'EmptyStatement':
        return [statement]
      case 'ClassDeclaration':
        return declaring('let', statement.id as Node, { ...statement, type: 'ClassExpression' })
      case 'VariableDeclaration':
        return statement.declarations.flatMap((each) =>
          each.init && !(cannotThrow(each.init) && each.id.type === 'Identifier')
            ? declaring(statement.kind, each.id, each.init)
            : { ...statement, declarations: [each] },
        )
      default:
        return inTry(statement)
    }
  }
}

/** An expression whose value is a stand-in if it throws, where it can be moved into a function. */
export function guardedValue<Value extends Node>(t: Builders, value: Value): Value | Expression {
  if (cannotThrow(value) || value.type === 'Identifier' || !t.isExpression(value)) return value
  const nodes = everyNode(value, (node) => !isFunction(node))
  if (nodes.some(({ type }) => type === 'AwaitExpression' || type === 'YieldExpression')) return value
  return loaderCall(t, 'value', t.arrowFunctionExpression([], value), placeOf(t, nodes))
}
