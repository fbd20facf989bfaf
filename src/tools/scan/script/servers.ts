// What a script shows of a server: that it builds one, or has one serve a folder.

import type { NewExpression, Node } from '@babel/types'
import { memo } from '../../memo.js'
import { SERVER_BUILDERS } from '../../presets/servers.js'
import { lookUp, type Scope } from '../../script/scope.js'
import { type CallNode, isCall, isMember, lastNameOf, propertyOf, stringIn } from '../../script/syntax.js'
import type { StaticMount } from '../reading.js'

const builderNamed = memo((callee: string) => SERVER_BUILDERS.find(({ name }) => name.test(callee)))

export function buildsServer({ type, callee }: CallNode | NewExpression): boolean {
  return callee.type === 'Identifier' && builderNamed(callee.name)?.isClass === (type === 'NewExpression')
}

function isServeStatic(node: Node | undefined, scope: Scope): node is CallNode {
  if (!node || !isCall(node) || node.callee.type !== 'Identifier') return false
  const binding = lookUp(scope, node.callee.name)
  return binding?.source.kind === 'import' && [node.callee.name, ...binding.keys].includes('serveStatic')
}

/** For a call such as `app.use('/static/*', serveStatic({ root: './' }))`. */
export function staticMountOf({ callee, arguments: args }: CallNode, scope: Scope): StaticMount | undefined {
  const method = isMember(callee) && lastNameOf(callee)
  if (method !== 'use' && method !== 'get') return undefined
  const path = stringIn(args[0])
  const middleware = args[path === undefined ? 0 : 1]
  if (!isServeStatic(middleware, scope)) return undefined
  const [options] = middleware.arguments
  // Another option may change which file a path names.
  const hasRootAlone = options?.type === 'ObjectExpression' && options.properties.length === 1
  return { path: path ?? '*', root: hasRootAlone ? stringIn(propertyOf(options, 'root')) : undefined }
}
