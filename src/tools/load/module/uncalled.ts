// Learns which functions no code has called while the module ran. What is written in those cannot have shaped the table.
import type { Expression } from '@babel/types'
import type { FunctionNode } from '../../script/syntax.js'

/** For each compiled file, the offsets at which the bodies of those functions begin. */
export type Uncalled = ReadonlyMap<string, readonly number[]>

export interface CallWatch {
  /** Makes a function of the file report its calls. */
  mark(file: string, node: FunctionNode): void
  uncalled(): Uncalled
}

const GLOBAL = '__uriForRouteCalled'

/** The call is optional, since an app may run a function's text in another context. */
const reportOf = (id: number): Expression => ({
  type: 'OptionalCallExpression',
  optional: true,
  callee: {
    type: 'MemberExpression',
    computed: false,
    object: { type: 'Identifier', name: 'globalThis' },
    property: { type: 'Identifier', name: GLOBAL },
  },
  arguments: [{ type: 'NumericLiteral', value: id }],
})

export function watchFunctions(): CallWatch {
  /** A file may be compiled twice, and a function has the same number both times. */
  const ids = new Map<string, Map<number, number>>()
  const wasCalled: boolean[] = []
  const report = (id: number): void => {
    wasCalled[id] = true
  }
  Object.defineProperty(globalThis, GLOBAL, { value: report, configurable: true })

  return {
    mark(file, node) {
      const { body } = node
      // Another plugin may have made the function.
      if (body.start == null) return
      const inFile = ids.get(file) ?? new Map<number, number>()
      const id = inFile.get(body.start) ?? wasCalled.push(false) - 1
      ids.set(file, inFile.set(body.start, id))
      const expression = reportOf(id)
      if (body.type === 'BlockStatement') body.body.unshift({ type: 'ExpressionStatement', expression })
      else Object.assign(node, { body: { type: 'SequenceExpression', expressions: [expression, body] } })
    },
    uncalled: () =>
      new Map(
        [...ids].map(([file, inFile]) => [file, [...inFile].flatMap(([start, id]) => (wasCalled[id] ? [] : start))]),
      ),
  }
}
