// Gives the loader a hold on the code that sets up an app: its statements and its waits.
// This runs last, on plain JavaScript with no imports or exports. The code does as before until something fails.
import type { BlockStatement, Expression, Node, Program } from '@babel/types'
import { dottedNameOf, everyNode, isCall, isFunction, lastNameOf } from '../../script/syntax.js'
import { type Babel, type BabelFile, type Builders, loaderCall, objectOf, placeOf } from './babel.js'
import { createStatementGuard, guardedValue, holdersIn } from './guard-statement.js'
import { noteSites } from './note-sites.js'
import { isImportCall, siteOf } from './sites.js'
import { setUpAmong, type Unit, unitsIn } from './units.js'

const takesHandlers = (node: Node): boolean => /^(declares|mounts|uses)$/.test(siteOf(node) ?? '')

function guardWaits(t: Builders, nodes: readonly Node[]): void {
  const inArguments = new Set(
    nodes
      .filter(isCall)
      .filter(takesHandlers)
      .flatMap((call) => call.arguments.flatMap((argument) => everyNode(argument, (each) => !isFunction(each)))),
  )
  function waitFor(method: string, value: Expression, node: Node): Expression {
    const holders =
      method !== 'waitForEach' &&
      holdersIn(
        t,
        everyNode(value, (each) => !isFunction(each)),
      )
    const facts = objectOf(t, { holders, isArgument: inArguments.has(node) && t.booleanLiteral(true) })
    return loaderCall(t, method, value, placeOf(t, [node]), facts)
  }

  for (const node of nodes) {
    if (node.type === 'AwaitExpression' && !isImportCall(node.argument))
      node.argument = waitFor('wait', node.argument, node)
    // Babel's own code has no place.
    if (!isCall(node) || !node.loc || node.callee.type !== 'MemberExpression') continue
    const { callee, arguments: args } = node
    if (/^(then|catch)$/.test(lastNameOf(callee) ?? '') && callee.object.type !== 'Super')
      callee.object = waitFor('waitIfPlain', callee.object, node)
    // One that fails must not take the others' values with it.
    if (/^Promise\.all(Settled)?$/.test(dottedNameOf(callee)) && t.isExpression(args[0]))
      args[0] = waitFor('waitForEach', args[0], node)
  }
}

function bodyOf(t: Builders, node: Unit['node']): Program | BlockStatement {
  if (node.type === 'Program') return node
  if (t.isExpression(node.body)) node.body = t.blockStatement([t.returnStatement(node.body)])
  return node.body as BlockStatement
}

function guardProgram(t: Builders, program: Program): void {
  const { units, handlers } = unitsIn(program)
  // A statement runs the callbacks in it, but not the methods that it defines.
  const enters = (node: Node): boolean =>
    !handlers.has(node) && node.type !== 'ClassBody' && node.type !== 'ObjectMethod'
  const conditions: Extract<Node, { type: 'IfStatement' }>[] = []
  // Outer ones come first, so each statement is judged before anything in it has changed.
  for (const { node } of setUpAmong(units)) {
    const block = bodyOf(t, node)
    conditions.push(
      ...block.body
        .filter((each) => each.type === 'IfStatement')
        .filter((each) => everyNode(each, enters).some(siteOf)),
    )
    block.body = block.body.flatMap(createStatementGuard(t, enters, node === program))
  }
  program.body.unshift(...noteSites(t, units, enters))
  // A stand-in is truthy, so the routes behind a condition that throws are read.
  for (const each of conditions) each.test = guardedValue(t, each.test)
  for (const { nodes } of units) {
    guardWaits(t, nodes)
    for (const call of nodes.filter(isCall).filter(takesHandlers))
      call.arguments = call.arguments.map((argument) => guardedValue(t, argument))
  }
}

export const guardPlugin = ({ types }: Babel): object => ({
  post: ({ ast }: BabelFile) => guardProgram(types, ast.program),
})
