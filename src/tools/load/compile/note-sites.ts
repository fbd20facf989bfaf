// Lets the loader learn which calls that declare routes were never reached, and why. module/unreached.ts is the other end.
import type { Expression, Node, Statement } from '@babel/types'
import { type CallNode, everyNode, isCall, isFunction, lastNameOf, rootOf } from '../../script/syntax.js'
import { type Builders, loaderCall, objectOf, placeOf } from './babel.js'
import { isReference, siteOf } from './sites.js'
import { isLocal, type Unit } from './units.js'

/** They run their callback at once, and a list may well be empty. */
const LIST_METHODS = /^(forEach|map|flatMap|reduce|filter|some|every)$/

const receiverOf = (call: CallNode): Node => Object(call.callee).object

/** Of a chain, only the first call that declares a route counts, and each mount. */
const isNoted = (node: Node): node is CallNode =>
  isCall(node) && (siteOf(node) === 'mounts' || (siteOf(node) === 'declares' && isReference(receiverOf(node))))

/** The key of what a construct decides by, and the code that it decides about. */
function decisionIn(node: Node): [key: string, branches: readonly (Node | null | undefined)[]] | undefined {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
    return ['test', [node.consequent, node.alternate]]
  if (node.type === 'LogicalExpression') return ['left', [node.right]]
  return node.type === 'SwitchStatement' ? ['discriminant', node.cases] : undefined
}

const isJump = ({ type }: Node): boolean => /^(Return|Continue|Break)Statement$/.test(type)

/** Gives the statements for the top of the module. */
export function noteSites(t: Builders, units: readonly Unit[], enters: (node: Node) => boolean): Statement[] {
  const noted = new Set<CallNode>()
  const placeOfCall = (call: CallNode): Expression => placeOf(t, [Object(call.callee).property])
  const getter = (node: Node | undefined): Expression | false =>
    !!node && isReference(node) && t.arrowFunctionExpression([], node as Expression)

  function noteInFunction(unit: Unit, call: CallNode): Statement[] {
    const isMount = siteOf(call) === 'mounts'
    const isCallback = !!unit.passedTo && !LIST_METHODS.test(unit.passedTo)
    if (!isMount && !isCallback) return []
    const fromTop = (node: Node | undefined): Expression | false => {
      const name = node && lastNameOf(rootOf(node))
      return !!name && !isLocal(name, unit) && getter(node)
    }
    noted.add(call)
    const facts = objectOf(t, {
      isMount: isMount && t.booleanLiteral(true),
      getMounted: isMount && fromTop(call.arguments[1]),
      getAppOfCallback: isCallback && fromTop(receiverOf(call)),
    })
    return [t.expressionStatement(loaderCall(t, 'mayReach', placeOfCall(call), facts))]
  }

  function noteDecision(node: Node, unitSites: readonly CallNode[]): void {
    const [key = '', branches = []] = decisionIn(node) ?? []
    const inside = branches.flatMap((branch) => (branch ? everyNode(branch, enters) : []))
    const later = inside.some(isJump) ? unitSites.filter(({ start }) => Number(start) > Number(node.end)) : []
    const calls = [...inside.filter(isNoted), ...later].filter((call) => isReference(receiverOf(call)))
    if (!calls.length) return
    const test: Expression = Object(node)[key]
    const variables = everyNode(test, (each) => !isFunction(each) && !isReference(each)).flatMap((each) =>
      isReference(each) ? getter(each) || [] : [],
    )
    const sites = calls.map((call) => t.arrayExpression([placeOfCall(call), getter(receiverOf(call)) as Expression]))
    for (const call of calls) noted.add(call)
    const lists = [t.arrayExpression(variables), t.arrayExpression(sites)]
    Object.assign(node, { [key]: loaderCall(t, 'decide', loaderCall(t, 'sealedReads'), test, ...lists) })
  }

  const statements = units.flatMap((unit) => {
    const sites = unit.nodes.filter(isNoted)
    for (const node of unit.nodes) if (decisionIn(node)) noteDecision(node, sites)
    return unit.parent ? sites.flatMap((call) => noteInFunction(unit, call)) : []
  })
  // `reach` gives an empty list, so the call's arguments stay the same.
  for (const call of noted) call.arguments.push(t.spreadElement(loaderCall(t, 'reach', placeOfCall(call))))
  return statements
}
