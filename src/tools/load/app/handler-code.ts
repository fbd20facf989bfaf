// What the code of a function in an app shows. It is read from the function's own text, as the compiler left it.
import type { Node } from '@babel/types'
import { attempt } from '../../../values/custom.js'
import { memo } from '../../memo.js'
import { PROXY_NAME, REQUEST_PATH } from '../../presets/guesses.js'
import { FILE_SERVERS } from '../../presets/servers.js'
import { plainCode } from '../../script/plain-code.js'
import { lookUp } from '../../script/scope.js'
import { type Script, scriptOf } from '../../script/script.js'
import {
  type CallNode,
  chainOf,
  everyNode,
  type FunctionNode,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  propertyOf,
  stringIn,
  unwrap,
  wordsIn,
} from '../../script/syntax.js'

export interface HandlerCode {
  readonly script: Script
  readonly node: FunctionNode
}

export const textOfFunction = (handler: unknown): string =>
  typeof handler === 'function' ? Function.prototype.toString.call(handler) : ''

const parseFunction = memo((text: string): HandlerCode | undefined => {
  const parse = (code: string): Script | undefined => attempt(() => scriptOf({ path: 'handler.js', text: code }))
  // The text of a method is no expression.
  const script = text ? (parse(`(${text})`) ?? parse(`(class { ${text} })`)) : undefined
  const node = script && everyNode(script.program, (each) => !isFunction(each)).find(isFunction)
  return node && { script, node }
})

/** A native or bound function has none. */
export const codeOfHandler = (handler: unknown): HandlerCode | undefined => parseFunction(textOfFunction(handler))

/** Whether the function may read that parameter. It may if that is a pattern, or if it is not declared. */
export function readsParameter({ script, node }: HandlerCode, index: number): boolean {
  const name = node.params[index]
  const binding = name?.type === 'Identifier' ? lookUp(script.scopeOf(name), name.name) : undefined
  return !binding || script.readsOf(binding).length > 0
}

/** Whether it takes arguments that it does not name, as a wrapper does. */
export const takesAllArguments = ({ script, node }: HandlerCode): boolean =>
  node.params.some(({ type }) => type === 'RestElement') ||
  (node.type !== 'ArrowFunctionExpression' &&
    script.identifiers('arguments').some((each) => script.roleOf(each) === 'read'))

function branchesOf(wrapped: Node): Node[] {
  const node = unwrap(wrapped)
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(branchesOf)
  return node.type === 'SequenceExpression' ? branchesOf(node.expressions.at(-1) as Node) : [node]
}

/** What the function may return, other than the result of `next()`, or set as `c.res`. */
export function responsesOf({ node: handler }: HandlerCode, enters: (node: Node) => boolean = () => true): Node[] {
  const { body, params } = handler
  const names = ['next', params[1] && lastNameOf(params[1])]

  function isResponse(result: Node): boolean {
    const callee = isCall(result) ? (chainOf(result)[0] as CallNode).callee : undefined
    return result.type !== 'ObjectExpression' && !(callee?.type === 'Identifier' && names.includes(callee.name))
  }

  const returned = everyNode(body, (node) => !isFunction(node) && enters(node)).flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument ? [node.argument] : [],
  )
  const assignments = everyNode(body, enters).filter(
    (node) => node.type === 'AssignmentExpression' && isMember(node.left) && lastNameOf(node.left) === 'res',
  )
  const results = body.type === 'BlockStatement' ? returned : [body]
  return [...results.flatMap(branchesOf).filter(isResponse), ...assignments]
}

const isRefusingStatus = (node: Node | undefined): boolean =>
  node?.type === 'NumericLiteral' && (node.value === 204 || (node.value >= 400 && node.value < 600))

/** A response with a status of error or with no content, as a guard or CORS middleware gives. It serves no link. */
export const isRefusal = (response: Node): boolean =>
  response.type !== 'AssignmentExpression' &&
  everyNode(response).some((node) =>
    isCall(node) ? node.arguments.slice(1).some(isRefusingStatus) : isRefusingStatus(propertyOf(node, 'status')),
  )

export const servesFiles = (code: Node): boolean =>
  wordsIn(code).some((word) => FILE_SERVERS.includes(word) || word.includes('index.html'))

/** A compiler calls an imported function as `(0, module.proxy)(…)`. */
const calleeOf = ({ callee }: CallNode): Node => branchesOf(callee)[0] as Node

export const passesRequestOn = (code: Node): boolean =>
  everyNode(code)
    .filter(isCall)
    .some(
      (call) =>
        PROXY_NAME.test(lastNameOf(calleeOf(call)) ?? '') ||
        call.arguments.some((arg) => isMember(arg) && plainCode(arg).endsWith('.req.raw')),
    )

/** The different functions that it gives its first parameter to. */
export function receiversOfRequest({ node }: HandlerCode): Set<string> {
  const request = node.params[0] && lastNameOf(node.params[0])
  const calls = everyNode(node.body).filter((each) => isCall(each) || each.type === 'NewExpression')
  const given = calls.filter(({ arguments: [first] }) => first?.type === 'Identifier' && first.name === request)
  return new Set(given.map(({ callee }) => plainCode(callee)))
}

export interface PathTest {
  readonly path: string
  /** Any path that starts with it passes. */
  readonly isStart: boolean
}

function pathTest(subject: Node, given: Node | undefined, isStart: boolean): PathTest[] {
  const path = stringIn(given) ?? ''
  return /^\/[^$*]+$/.test(path) && REQUEST_PATH.test(lastNameOf(unwrap(subject)) ?? '') ? [{ path, isStart }] : []
}

/** The paths that some code tests a request for, as in `if (url.pathname === '/ws')`. */
export const pathTestsIn = (code: Node): PathTest[] =>
  everyNode(code).flatMap((node) => {
    if (node.type === 'BinaryExpression' && (node.operator === '===' || node.operator === '=='))
      return [...pathTest(node.left, node.right, false), ...pathTest(node.right, node.left, false)]
    if (!isCall(node) || !isMember(node.callee) || lastNameOf(node.callee) !== 'startsWith') return []
    return pathTest(node.callee.object, node.arguments[0], true)
  })
