// jiti compiles every decorator as an experimental one, and has no `accessor`. This takes both out before it looks.
// module/decorate.ts applies the standard decorators.
import type { Class, ClassAccessorProperty, ClassBody, Expression, Node } from '@babel/types'
import { everyNode, lastNameOf } from '../../script/syntax.js'
import { type Babel, type Builders, loaderCall } from './babel.js'

type Member = ClassBody['body'][number]

interface Path {
  readonly node: Class
  readonly parentPath: Path
  readonly scope: { crawl(): void }
  isExportDeclaration(): boolean
  insertAfter(node: Node): void
  replaceWith(node: Node): void
  traverse(visitor: object): void
}

const STATE = '__decorated'

const decoratorsOf = (node: Node): Expression[] =>
  ('decorators' in node && node.decorators?.map(({ expression }) => expression)) || []

const storageOf = (t: Builders, index: number) => t.privateName(t.identifier(`__accessor${index}`))

/** A private field, with a getter and a setter. */
function expandAccessor(t: Builders, accessor: ClassAccessorProperty, index: number): Member[] {
  const { key, computed, static: isStatic, decorators } = accessor
  const stored = () => t.memberExpression(t.thisExpression(), storageOf(t, index))
  const method = (kind: 'get' | 'set', params: string[], body: Parameters<Builders['blockStatement']>[0]): Member => {
    const parts = [params.map((name) => t.identifier(name)), t.blockStatement(body)] as const
    return key.type === 'PrivateName'
      ? t.classPrivateMethod(kind, t.cloneNode(key), ...parts, isStatic)
      : t.classMethod(kind, t.cloneNode(key), ...parts, computed, isStatic)
  }
  return [
    t.classPrivateProperty(storageOf(t, index), accessor.value, null, isStatic),
    Object.assign(method('get', [], [t.returnStatement(stored())]), { decorators }),
    method('set', ['value'], [t.expressionStatement(t.assignmentExpression('=', stored(), t.identifier('value')))]),
  ]
}

function kindOf(member: Member): string {
  if (member.type === 'ClassAccessorProperty') return 'accessor'
  if (!('kind' in member)) return 'field'
  return member.kind === 'method' ? 'method' : `${member.kind}ter`
}

function decorateMembers(t: Builders, node: Class): void {
  const members = node.body.body.filter((member) => 'key' in member && decoratorsOf(member).length)
  if (!members.length) return
  node.id ??= t.identifier('Anonymous')
  const { name } = node.id
  const state = () => t.privateName(t.identifier(STATE))
  const stateCall = (method: string, ...args: Expression[]): Expression =>
    t.callExpression(t.memberExpression(t.memberExpression(t.identifier(name), state()), t.identifier(method)), args)

  const descriptions = members.map((member, index) => {
    const { key, computed, value } = Object(member)
    const isPrivate = key.type === 'PrivateName'
    const kind = kindOf(member)
    const keyName = isPrivate ? `#${key.id.name}` : !computed && lastNameOf(key)
    const facts = t.valueToNode({ kind, static: !!Object(member).static, private: isPrivate })
    const description = [facts, keyName ? t.stringLiteral(keyName) : t.cloneNode(key), ...decoratorsOf(member)]
    const isStored = kind === 'field' || kind === 'accessor'
    const initial =
      isStored && stateCall('field', t.thisExpression(), t.numericLiteral(index), ...(value ? [value] : []))
    Object.assign(member, { decorators: null }, initial && { value: initial, definite: false, declare: false })
    return t.arrayExpression(description)
  })
  node.body.body.unshift(
    t.classPrivateProperty(state(), loaderCall(t, 'decorateMembers', t.thisExpression(), ...descriptions), null, true),
    t.classPrivateProperty(t.privateName(t.identifier('__initialized')), stateCall('instance', t.thisExpression())),
  )
}

function decorateClass(t: Builders, path: Path): void {
  const { node, parentPath } = path
  const decorators = decoratorsOf(node)
  if (!decorators.length) return
  node.decorators = null
  const decorated = (value: Expression): Expression => loaderCall(t, 'decorateClass', value, ...decorators)
  if (node.type === 'ClassExpression' || !node.id) {
    path.replaceWith(decorated({ ...node, type: 'ClassExpression' }))
    return
  }
  const { name } = node.id
  const statement = parentPath.isExportDeclaration() ? parentPath : path
  statement.insertAfter(
    t.expressionStatement(t.assignmentExpression('=', t.identifier(name), decorated(t.identifier(name)))),
  )
}

/** Only experimental decorators may stand on a parameter. */
const decoratesParameter = (node: Node): boolean =>
  node.type === 'ClassMethod' && node.params.some((parameter) => decoratorsOf(parameter).length)

/** `isExperimental` is the project's `experimentalDecorators`. */
export const decoratorPlugin =
  (isExperimental: boolean) =>
  ({ types: t }: Babel): object => ({
    pre({ path: program }: { path: Path }): void {
      const nodes = everyNode(program.node)
      if (!nodes.some(({ type }) => type === 'Decorator' || type === 'ClassAccessorProperty')) return
      const isStandard = !isExperimental && !nodes.some(decoratesParameter)
      program.traverse({
        Class(path: Path): void {
          const { body } = path.node
          if (isStandard) decorateMembers(t, path.node)
          body.body = body.body.flatMap((member, index) =>
            member.type === 'ClassAccessorProperty' ? expandAccessor(t, member, index) : member,
          )
          // Babel gives a decorated field an initializer, which TypeScript does not allow beside `!` or `declare`.
          for (const member of body.body)
            if (decoratorsOf(member).length) Object.assign(member, { definite: false, declare: false })
          if (isStandard) decorateClass(t, path)
        },
      })
    },
  })
