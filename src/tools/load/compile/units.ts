// Divides a module into its top level and its functions.
import type { Node, Program } from '@babel/types'
import { everyNode, type FunctionNode, isCall, isFunction, lastNameOf } from '../../script/syntax.js'
import { targetsIn } from '../../script/writes.js'
import { calledName, siteOf } from './sites.js'

export interface Unit {
  readonly node: Program | FunctionNode
  readonly parent: Unit | undefined
  readonly name: string | undefined
  /** The name of the function that it is passed to. */
  readonly passedTo: string | undefined
  /** Those that are not in a function inside it. */
  readonly nodes: readonly Node[]
}

/** Whether it calls its second parameter, as in `await next()`. */
function isMiddleware(node: FunctionNode, nodes: readonly Node[]): boolean {
  const next = node.params[1]?.type === 'Identifier' && node.params[1].name
  return nodes.some((each) => isCall(each) && !each.arguments.length && Object(each.callee).name === next)
}

/** `holder` is the declaration, property, assignment or call that has the function. */
function nameOf(node: FunctionNode, holder: Node | undefined): string | undefined {
  const name: Node | undefined =
    Object(node).id ?? Object(node).key ?? Object(holder).id ?? Object(holder).key ?? Object(holder).left
  return name && lastNameOf(name)
}

const ownNodes = (node: Unit['node']): Node[] => everyNode(node, (each) => each === node || !isFunction(each)).slice(1)

/** Handlers and middleware are no units. They do not run now, and their source must still show what they are. */
export function unitsIn(program: Program): { units: Unit[]; handlers: Set<Node> } {
  const handlers = new Set<Node>()
  const units: Unit[] = [
    { node: program, parent: undefined, name: undefined, passedTo: undefined, nodes: ownNodes(program) },
  ]
  // An array's iterator visits what is added while it is walked.
  for (const parent of units) {
    const holders = new Map<Node, Node>()
    for (const node of parent.nodes) {
      const { init, value, right } = Object(node)
      for (const held of isCall(node) ? node.arguments : [init ?? value ?? right]) holders.set(held, node)
      if (!isFunction(node)) continue
      const holder = holders.get(node)
      const site = holder && siteOf(holder)
      const nodes = site === 'declares' || site === 'uses' ? undefined : ownNodes(node)
      const passedTo = holder && isCall(holder) ? calledName(holder.callee) : undefined
      if (!nodes || isMiddleware(node, nodes)) handlers.add(node)
      else units.push({ node, parent, name: nameOf(node, holder), passedTo, nodes })
    }
  }
  return { units, handlers }
}

/** The top level, each function that has a part in setting up an app, and each one that calls such a function. */
export function setUpAmong(units: readonly Unit[]): Unit[] {
  const setUp = new Set(units.filter(({ parent, nodes }) => !parent || nodes.some(siteOf)))
  const called = units.map(({ nodes }) => new Set(nodes.filter(isCall).map(({ callee }) => calledName(callee))))
  // A set visits what is added while it is walked.
  for (const { name } of setUp) {
    for (const [index, unit] of units.entries()) if (name && called[index]?.has(name)) setUp.add(unit)
  }
  return units.filter((unit) => setUp.has(unit))
}

/** Whether a name is that of a parameter or a variable of the function, or of one around it. */
export function isLocal(name: string, { node, parent, nodes }: Unit): boolean {
  if (!parent || !isFunction(node)) return false
  const patterns = [...node.params, ...nodes.flatMap((each) => (each.type === 'VariableDeclarator' ? each.id : []))]
  return patterns.flatMap(targetsIn).some((target) => lastNameOf(target) === name) || isLocal(name, parent)
}
