// Finds the routes that a module declares under a condition, such as `if (process.env.STRIPE_KEY)`.
// The command runs without the app's variables, so such a route may be missing here and present in production.
import type { CallExpression, Node } from '@babel/types'
import { APP_NAME } from '../../presets/guesses.js'
import { isFunction, isMember, lastNameOf, rootOf, statementsIn, stringIn } from '../../script/syntax.js'
import { servesFiles } from '../app/handler-code.js'

export interface ConditionalCall {
  /** The method of the app, such as `get` or `route`. */
  readonly method: string
  readonly path: string
  readonly servesFiles: boolean
  /** It stands in no condition, but follows one such as `if (!key) return app`. */
  readonly followsReturn: boolean
}

export interface ConditionalCalls {
  readonly calls: ConditionalCall[]
  /** The path of each `app.route(path, other)`, under a condition or not. */
  readonly mounts: string[]
}

/** The little that is needed of Babel's API. */
interface Path {
  readonly type: string
  readonly node: CallExpression
  findParent(test: (path: Path) => boolean): Path | null
  getAllPrevSiblings(): Path[]
  getFunctionParent(): Path | null
}

const CONDITIONS = new Set(['IfStatement', 'TryStatement', 'SwitchCase', 'ConditionalExpression', 'LogicalExpression'])
/** No request library has these. */
const ONLY_OF_APPS = new Set(['use', 'route', 'mount'])
const METHODS = new Set(['get', 'post', 'put', 'patch', 'delete', 'all', ...ONLY_OF_APPS])

const mayReturn = (statement: Node): boolean =>
  statement.type === 'ReturnStatement' || statementsIn(statement).some(mayReturn)

const isAfterReturn = (path: Path): boolean =>
  /Statement$|Declaration$/.test(path.type) && path.getAllPrevSiblings().some(({ node }) => mayReturn(node))

/** A Babel plugin that adds each such call to a list. */
export const conditionalCallsPlugin = ({ calls, mounts }: ConditionalCalls): object => ({
  visitor: {
    CallExpression(call: Path): void {
      const { callee, arguments: args } = call.node
      const method = (isMember(callee) && lastNameOf(callee)) || ''
      const path = stringIn(args[0]) ?? ''
      if (!METHODS.has(method) || args.length < 2 || !/^[/*]/.test(path)) return
      if (method === 'route') mounts.push(path)
      const followsReturn = !call.findParent(({ type }) => CONDITIONS.has(type))
      if (followsReturn && !(call.getFunctionParent() && call.findParent(isAfterReturn))) return
      // In a function, `api.post('/users', user)` is more likely a request.
      const isDeclaration =
        ONLY_OF_APPS.has(method) ||
        !call.getFunctionParent() ||
        args.slice(-1).some(isFunction) ||
        APP_NAME.test(lastNameOf(rootOf(callee)) ?? '')
      if (isDeclaration) calls.push({ method, path, servesFiles: args.some(servesFiles), followsReturn })
    },
  },
})
