// Gives the loader a hold on the code that sets up an app: its statements, its waits and its mounts.
// This runs last, on plain JavaScript with no imports or exports. The code does as before until something fails.
import type { BlockStatement, Expression, Node, Program, Statement } from '@babel/types'
import { everyNode, type FunctionNode, isCall, isFunction, isMember, lastNameOf } from '../../script/syntax.js'
import { targetsIn } from '../../script/writes.js'
import { type Babel, type BabelFile, type Builders, loaderCall, placeOf } from './babel.js'
import { createStatementGuard, guardedValue } from './guard-statement.js'
import { calledName, isImportCall, isReference, siteOf } from './sites.js'

/** The module's top level, or a function. */
interface Unit {
  readonly node: Program | FunctionNode
  readonly parent: Unit | undefined
  readonly name: string | undefined
  /** Those that are not in a function inside it. */
  readonly nodes: readonly Node[]
}

/** Whether it calls its second parameter, as in `await next()`. */
function isMiddleware(node: FunctionNode, nodes: readonly Node[]): boolean {
  const next = node.params[1]?.type === 'Identifier' && node.params[1].name
  return nodes.some((each) => isCall(each) && !each.arguments.length && Object(each.callee).name === next)
}

function nameOf(node: FunctionNode, around: ReadonlyMap<Node, Node>): string | undefined {
  const { id, key, left } = { ...Object(around.get(node)), ...('key' in node && { key: node.key }) }
  const name: Node | undefined = Object(node).id ?? id ?? key ?? left
  return name && lastNameOf(name)
}

/** Handlers and middleware stay as they are. They do not run now, and their source shows what they are. */
function unitsIn(program: Program, handlers: Set<Node>): Unit[] {
  const unitOf = (node: Unit['node'], parent?: Unit, name?: string): Unit => ({
    node,
    parent,
    name,
    nodes: everyNode(node, (each) => each === node || !isFunction(each)).slice(1),
  })
  const units = [unitOf(program)]
  // An array's iterator visits what is added while it is walked.
  for (const unit of units) {
    const around = new Map<Node, Node>()
    for (const node of unit.nodes) {
      const site = siteOf(node)
      if (isCall(node) && (site === 'declares' || site === 'uses'))
        for (const argument of node.arguments.filter(isFunction)) handlers.add(argument)
      const { init, value, right } = Object(node)
      if (init ?? value ?? right) around.set(init ?? value ?? right, node)
      if (!isFunction(node) || handlers.has(node)) continue
      const inner = unitOf(node, unit, nameOf(node, around))
      if (isMiddleware(node, inner.nodes)) handlers.add(node)
      else units.push(inner)
    }
  }
  return units
}

/** The top level, each function that has a part in setting up an app, and each one that calls such a function. */
function setUpAmong(units: readonly Unit[]): Set<Unit> {
  const setUp = new Set(units.filter(({ parent, nodes }) => !parent || nodes.some(siteOf)))
  const called = units.map(({ nodes }) => new Set(nodes.filter(isCall).map(({ callee }) => calledName(callee))))
  // A set visits what is added while it is walked.
  for (const { name } of setUp)
    for (const [index, unit] of units.entries()) if (name && called[index]?.has(name)) setUp.add(unit)
  return setUp
}

function declares({ node, parent, nodes }: Unit, name: string): boolean {
  if (!parent || !isFunction(node)) return false
  const patterns = [...node.params, ...nodes.flatMap((each) => (each.type === 'VariableDeclarator' ? each.id : []))]
  return patterns.flatMap(targetsIn).some((target) => lastNameOf(target) === name) || declares(parent, name)
}

function rootName(reference: Node): string | undefined {
  return isMember(reference) ? rootName(reference.object) : lastNameOf(reference)
}

/** Tells the loader of each mount in a function, and when it is reached. One that never is shows an app to be only a part. */
function noteMounts(t: Builders, unit: Unit): Statement[] {
  return unit.nodes.filter(isCall).flatMap((call) => {
    const [path, app] = call.arguments
    if (siteOf(call) !== 'mounts' || !t.isExpression(path) || !t.isExpression(app)) return []
    const place = placeOf(t, [Object(call.callee).property])
    const name = isReference(app) ? rootName(app) : undefined
    const getApp = name && !declares(unit, name) ? [t.arrowFunctionExpression([], app)] : []
    call.arguments[0] = t.sequenceExpression([loaderCall(t, 'mounts', place), guardedValue(t, path)])
    return t.expressionStatement(loaderCall(t, 'mayMount', place, ...getApp))
  })
}

function guardExpression(t: Builders, node: Node): void {
  const waitFor = (value: Expression): Expression => loaderCall(t, 'wait', value, placeOf(t, [node]))
  const site = siteOf(node)
  if (node.type === 'AwaitExpression' && !isImportCall(node.argument)) node.argument = waitFor(node.argument)
  if (!isCall(node)) return
  if (site === 'declares' || site === 'mounts' || site === 'uses')
    node.arguments = node.arguments.map((each) => (each.type === 'SequenceExpression' ? each : guardedValue(t, each)))
  const { callee } = node
  const isChained = callee.type === 'MemberExpression' && /^(then|catch)$/.test(lastNameOf(callee) ?? '')
  if (isChained && node.loc && callee.object.type !== 'Super') callee.object = waitFor(callee.object)
}

function bodyOf(t: Builders, node: Unit['node']): Program | BlockStatement {
  if (node.type === 'Program') return node
  if (t.isExpression(node.body)) node.body = t.blockStatement([t.returnStatement(node.body)])
  return node.body as BlockStatement
}

function guardProgram(t: Builders, program: Program): void {
  const handlers = new Set<Node>()
  // A statement runs the callbacks in it, but not the methods that it defines.
  const enters = (node: Node): boolean =>
    !handlers.has(node) && node.type !== 'ClassBody' && node.type !== 'ObjectMethod'
  const units = unitsIn(program, handlers)
  // Outer ones first, so that each statement is judged before anything in it has changed.
  for (const { node } of [...setUpAmong(units)].sort((a, b) => units.indexOf(a) - units.indexOf(b))) {
    const block = bodyOf(t, node)
    for (const statement of block.body) {
      // A stand-in is truthy, so the routes behind a condition that throws are read.
      if (statement.type === 'IfStatement' && everyNode(statement.consequent, enters).some(siteOf))
        statement.test = guardedValue(t, statement.test)
    }
    block.body = block.body.flatMap(createStatementGuard(t, enters, node === program))
  }
  program.body.unshift(...units.flatMap((unit) => (unit.parent ? noteMounts(t, unit) : [])))
  for (const { nodes } of units) for (const node of nodes) guardExpression(t, node)
}

export const guardPlugin = ({ types }: Babel): object => ({
  post: ({ ast }: BabelFile) => guardProgram(types, ast.program),
})
