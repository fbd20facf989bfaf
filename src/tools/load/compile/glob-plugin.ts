// Vite turns an eager `import.meta.glob` into imports at the top of its module. This awaits it there.
import type { Node, Statement } from '@babel/types'
import { everyNode, isCall, isMember, lastNameOf, propertyOf } from '../../script/syntax.js'
import { type Babel, type BabelFile, IMPORT_META } from './babel.js'
import { isImportCall } from './sites.js'

function isEagerGlob(node: Node): boolean {
  if (!isCall(node) || !isMember(node.callee) || lastNameOf(node.callee) !== 'glob') return false
  const options = node.arguments[1]
  return (
    lastNameOf(node.callee.object) === IMPORT_META && !!options && Object(propertyOf(options, 'eager')).value === true
  )
}

function isStaticImport(statement: Statement): boolean {
  const { declarations, expression } = Object(statement)
  const value: Node | undefined = declarations?.[0].init ?? expression
  return value?.type === 'AwaitExpression' && isImportCall(value.argument)
}

export const globPlugin = ({ types: t }: Babel): object => ({
  post({ ast: { program } }: BabelFile): void {
    const imports = everyNode(program)
      .filter(isCall)
      .filter(isEagerGlob)
      .map((call, index) => {
        const name = t.identifier(`__glob${index}`)
        const load = t.memberExpression(t.identifier(IMPORT_META), t.identifier('importGlob'))
        const loaded = t.awaitExpression(t.callExpression(load, call.arguments))
        // In place, and each use gets an object of its own.
        Object.assign(call, t.objectExpression([t.spreadElement(name)]))
        return t.variableDeclaration('var', [t.variableDeclarator(name, loaded)])
      })
    program.body.splice(program.body.findLastIndex(isStaticImport) + 1, 0, ...imports)
  },
})
