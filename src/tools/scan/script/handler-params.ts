// The params that the handlers of a table's routes read from Hono's context, and those that mounts add.
import { paramReadsIn } from '../../script/param-reads.js'
import type { Scope } from '../../script/scope.js'
import { type CallNode, isFunction, rangeOf, stringIn } from '../../script/syntax.js'
import { VERBS } from './outline.js'
import type { ScriptJob } from './walk.js'

/** `method` is the name that is called. Only a handler that is written in the call is surely that route's alone. */
export function readHandlerParams(call: CallNode, method: string, scope: Scope, job: ScriptJob): void {
  const { reading, tracer, file } = job
  const first = stringIn(call.arguments[0])
  if (first === undefined) return
  if (method === 'route' || method === 'basePath')
    for (const [, name = ''] of first.matchAll(/:([\w-]+)/g)) reading.mountParams.add(name)
  const handler = call.arguments.at(-1)
  if ((method !== 'handle' && !VERBS.has(method)) || !handler || !isFunction(handler)) return
  if (!file.text.slice(handler.start as number, handler.end as number).includes('param')) return
  const holder = tracer.trace(call, scope)
  if (holder.role !== 'app') return
  for (const { name, node } of paramReadsIn(handler, scope.script))
    reading.paramReads.push({ name, range: rangeOf(node), route: first, holder })
}
