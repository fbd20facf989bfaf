// Learns where each route is declared by watching the module run. A Babel plugin wraps each call that may declare one,
// so factories, loops and path aliases need no tracing, and the library itself carries nothing for it.
import { types } from 'node:util'
import type { CallExpression, Identifier, Node } from '@babel/types'
import type { CompiledRoute } from '../../../spec/route.js'
import { VERBS } from '../../../table/declare.js'
import { STATE, type TableState } from '../../../table/state.js'
import type { Range } from '../../project/files.js'

interface Span extends Range {
  readonly file: string
}

/** A call that declared a route. Its offsets are into the text that was run. */
export interface DeclaringCall {
  /** The method's name, such as `get` or `add`. */
  readonly method: Span
  /** The literal or the key that holds the route's name, without its quotes. Absent if the call has none. */
  readonly name?: Span
  /** It is a call on an app, which takes the handler too. */
  readonly isInline?: boolean
}

export interface Recorder {
  /** The Babel plugin for one of the app's files. */
  readonly instrument: (file: string, text: string) => object
  readonly calls: ReadonlyMap<CompiledRoute, DeclaringCall>
  /** For each file, the tables that its calls made. Tables of one chain share a list, and only the longest is kept. */
  readonly tables: ReadonlyMap<string, ReadonlyMap<unknown, TableState>>
  /** The text of each file as it was run, with LF line ends. */
  readonly texts: ReadonlyMap<string, string>
}

interface BabelFile {
  readonly path: { traverse(visitor: object): void }
}

interface Candidate {
  readonly verb: string
  readonly method: Span
  readonly names: ReadonlyMap<string, Span>
}

const GROUPING = /^(merge|prefix|subdomain)$/
const GLOBAL = '__uriForRouteDeclared'

function mayDeclare({ callee, arguments: args }: CallExpression): boolean {
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier') return false
  const [first] = args
  const { name } = callee.property
  if (GROUPING.test(name)) return args.length > 0
  if (name === 'add') return args.length === 1
  const isPath = first?.type === 'StringLiteral' && first.value.startsWith('/')
  return (VERBS as readonly string[]).includes(name) && !isPath && (args.length > 1 || first?.type === 'SpreadElement')
}

const withoutCasts = (node: Node): Node =>
  node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression' ? withoutCasts(node.expression) : node

/** The strings and keys in a call's first argument that may be names. */
function namesIn(argument: Node): [name: string, start: number, end: number][] {
  const node = withoutCasts(argument)
  const [start, end] = [node.start as number, node.end as number]
  if (node.type === 'StringLiteral') return [[node.value, start + 1, end - 1]]
  if (node.type === 'TemplateLiteral' && !node.expressions.length)
    return [[node.quasis[0]?.value.cooked ?? '', start + 1, end - 1]]
  if (node.type !== 'ObjectExpression') return []
  return node.properties.flatMap((property) => {
    if (property.type !== 'ObjectProperty') return []
    const { key, computed } = property
    const bare = key.type === 'NumericLiteral' ? `${key.value}` : key.type === 'Identifier' && !computed && key.name
    return bare ? [[bare, key.start as number, key.end as number]] : namesIn(key)
  })
}

/** The table of a table, or of what `createApp` gave. Any call's result comes here, so no getter of its own may run. */
function stateIn(result: unknown): { state: TableState; isApp: boolean } | undefined {
  if (typeof result !== 'object' || !result || types.isProxy(result)) return undefined
  const isApp = Object.hasOwn(result, 'handleAll') && Object.hasOwn(result, 'toApp')
  const table = isApp ? Object((result as { routes: unknown }).routes) : result
  return Object.hasOwn(table, STATE) ? { state: table[STATE], isApp } : undefined
}

export function createRecorder(): Recorder {
  const candidates: Candidate[] = []
  const calls = new Map<CompiledRoute, DeclaringCall>()
  const tables = new Map<string, Map<unknown, TableState>>()
  const texts = new Map<string, string>()

  function record(id: number, result: unknown): unknown {
    const table = stateIn(result)
    const { verb, method, names } = candidates[id] as Candidate
    if (!table) return result
    tables.set(method.file, (tables.get(method.file) ?? new Map()).set(table.state.routes, table.state))
    if (GROUPING.test(verb)) return result
    // A verb declares the last route. Those of `add` reach back to one that an earlier call made.
    for (let index = table.state.size - 1; index >= (verb === 'add' ? 0 : table.state.size - 1); index--) {
      const route = table.state.routes[index]
      if (!route || route.inner || calls.has(route)) break
      const name = names.get(route.name)
      calls.set(route, { method, ...(name && { name }), isInline: table.isApp })
    }
    return result
  }
  Object.defineProperty(globalThis, GLOBAL, { value: record, configurable: true })

  function wrapCalls(file: string, text: string, { path }: BabelFile): void {
    texts.set(file, text)
    const span = (start: number, end: number): Span => ({ file, start, end })
    const spanOf = (node: Node): Span => span(node.start as number, node.end as number)
    const found: CallExpression[] = []
    path.traverse({
      CallExpression: ({ node }: { node: CallExpression }) => void (mayDeclare(node) && found.push(node)),
    })
    for (const call of found) {
      const { callee, arguments: args } = call
      // Another plugin may have made the call.
      if (callee.type !== 'MemberExpression' || callee.property.start == null) continue
      const id = candidates.length
      candidates.push({
        verb: (callee.property as Identifier).name,
        method: spanOf(callee.property),
        names: new Map(namesIn(args[0] as Node).map(([name, start, end]) => [name, span(start, end)])),
      })
      // In place, since Babel's own way would walk a long chain again for each of its calls.
      Object.assign(call, {
        callee: { type: 'Identifier', name: GLOBAL },
        arguments: [{ type: 'NumericLiteral', value: id }, { ...call }],
        typeParameters: null,
        typeArguments: null,
      })
    }
  }

  return {
    instrument: (file, text) => ({ pre: (babelFile: BabelFile) => wrapCalls(file, text, babelFile) }),
    calls,
    tables,
    texts,
  }
}
