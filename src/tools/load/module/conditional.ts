// Finds the routes that a module declares under a condition, such as `if (process.env.STRIPE_KEY)`.
// The command runs without the app's variables, so such a route may be missing here and present in production.
import type { CallExpression } from '@babel/types'
import { APP_NAME } from '../../presets/guesses.js'
import { isFunction, isMember, lastNameOf, rootOf, stringIn } from '../../script/syntax.js'
import { servesFiles } from '../app/handler-code.js'

export interface ConditionalCall {
  /** The method of the app, such as `get` or `route`. */
  readonly method: string
  readonly path: string
  readonly servesFiles: boolean
}

/** The little that is needed of Babel's API. */
interface Path {
  readonly type: string
  readonly node: CallExpression
  findParent(test: (path: Path) => boolean): Path | null
  getFunctionParent(): Path | null
}

const CONDITIONS = new Set(['IfStatement', 'TryStatement', 'SwitchCase', 'ConditionalExpression', 'LogicalExpression'])
/** No request library has these. */
const ONLY_OF_APPS = new Set(['use', 'route', 'mount'])
const METHODS = new Set(['get', 'post', 'put', 'patch', 'delete', 'all', ...ONLY_OF_APPS])

/** A Babel plugin that adds each such call to a list. */
export const conditionalCallsPlugin = (calls: ConditionalCall[]): object => ({
  visitor: {
    CallExpression(call: Path): void {
      const { callee, arguments: args } = call.node
      const method = (isMember(callee) && lastNameOf(callee)) || ''
      const path = stringIn(args[0]) ?? ''
      if (!METHODS.has(method) || args.length < 2 || !/^[/*]/.test(path)) return
      if (!call.findParent(({ type }) => CONDITIONS.has(type))) return
      // In a function, `api.post('/users', user)` is more likely a request.
      const isDeclaration =
        ONLY_OF_APPS.has(method) ||
        !call.getFunctionParent() ||
        args.slice(-1).some(isFunction) ||
        APP_NAME.test(lastNameOf(rootOf(callee)) ?? '')
      if (isDeclaration) calls.push({ method, path, servesFiles: args.some(servesFiles) })
    },
  },
})
