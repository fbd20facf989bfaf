// What a written type says of the strings in a value: whether they are the names of routes.
import type { Node, TSTypeReference } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import type { Modules } from '../script/modules.js'
import { keyOf, stringIn } from '../script/syntax.js'
import { type Code, mayName, scriptsWhere } from './context.js'
import { ITEM, KEY, type Path, RESULT } from './path.js'
import { isAmong, MOST_STEPS, namedTypeOf } from './type-names.js'

export interface WrittenType extends Code {
  /** The arguments of the generic alias that it stands in. */
  readonly given?: ReadonlyMap<string, WrittenType | undefined> | undefined
}

/** The path at which each of our types holds a name. */
const NAME_PATHS = new Map([
  ['RouteName', ''],
  ['RouteMatch', 'name'],
  ['LinkProps', 'name'],
])
export const TYPES_WITH_NAMES = [...NAME_PATHS.keys()]
/** Each is its first argument, or a part of that. */
const WRAPPERS = ['Partial', 'Required', 'Readonly', 'NonNullable', 'Extract', 'Exclude', 'Pick', 'Omit']
const LISTS = ['Array', 'ReadonlyArray', 'Set', 'ReadonlySet']

/** The references to the alias that a type is a member of, as `'home'` is of `type Page = 'home' | 'about'`. */
export function usesOfAliasAround({ node, script }: Code, linter: Linter): Code[] {
  const alias = script.parentOf(node)
  if (alias?.type === 'TSUnionType' || alias?.type === 'TSParenthesizedType')
    return usesOfAliasAround({ node: alias, script }, linter)
  if (alias?.type !== 'TSTypeAliasDeclaration') return []
  const { name } = alias.id
  return scriptsWhere((file, text) => mayName(file, name, linter) && text.includes(name), linter).flatMap((user) => {
    const localNames = user.identifiers(name).map((word) => {
      const parent = user.parentOf(word)
      return parent?.type === 'ImportSpecifier' ? parent.local.name : name
    })
    return [...new Set(localNames)]
      .flatMap((local) => user.identifiers(local))
      .map((word) => {
        const parent = user.parentOf(word) as Node
        return { node: parent.type === 'TSQualifiedName' ? (user.parentOf(parent) as Node) : parent, script: user }
      })
      .filter((use) => {
        const found = namedTypeOf(use, linter.tracer.modules)
        return found.kind === 'declared' && found.script.path === script.path && found.node.start === alias.start
      })
  })
}

/** The literal types that a value of this type may have at `path`, and the types of ours that put a name there. */
export function stringTypesAt(type: WrittenType, path: Path, modules: Modules, steps = 0): Code[] {
  const { node, script, given } = type
  const [step, ...rest] = path
  const inside = (part: Node | null | undefined, at: Path): Code[] =>
    part ? stringTypesAt({ node: part, script, given }, at, modules, steps) : []

  const inMembers = (members: readonly Node[]): Code[] =>
    members.flatMap((each) =>
      each.type === 'TSPropertySignature' && keyOf(each.key, !!each.computed) === step
        ? inside(each.typeAnnotation, rest)
        : [],
    )

  function inReference(reference: TSTypeReference): Code[] {
    const args = reference.typeParameters?.params ?? []
    const argument = given?.get(script.codeOf(reference.typeName))
    if (argument) return stringTypesAt(argument, path, modules, steps)
    const found = namedTypeOf({ node: reference, script }, modules)
    if (found.kind === 'ours') return NAME_PATHS.get(found.name) === path.join() ? [{ node, script }] : []
    if (isAmong(found, 'global', WRAPPERS)) return inside(args[0], path)
    if (isAmong(found, 'global', LISTS)) return step === ITEM ? inside(args[0], rest) : []
    if (isAmong(found, 'global', ['Record'])) return step === undefined ? [] : inside(args[step === KEY ? 0 : 1], rest)
    if (found.kind !== 'declared' || steps >= MOST_STEPS) return []
    const parameters = found.node.typeParameters?.params ?? []
    const passed = new Map(parameters.map(({ name }, at) => [name, args[at] && { node: args[at], script, given }]))
    const body = found.node.type === 'TSTypeAliasDeclaration' ? found.node.typeAnnotation : found.node.body
    return stringTypesAt({ node: body, script: found.script, given: passed }, path, modules, steps + 1)
  }

  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return inside(node.typeAnnotation, path)
    case 'TSTypeOperator':
      return inside(node.typeAnnotation, node.operator === 'keyof' ? [KEY, ...path] : path)
    case 'TSUnionType':
    case 'TSIntersectionType':
      return node.types.flatMap((each) => inside(each, path))
    case 'TSLiteralType':
      return step === undefined ? [{ node: node.literal, script }] : []
    case 'TSArrayType':
      return step === ITEM ? inside(node.elementType, rest) : []
    case 'TSFunctionType':
      return step === RESULT ? inside(node.typeAnnotation, rest) : []
    case 'TSIndexedAccessType': {
      const key = node.indexType.type === 'TSLiteralType' ? stringIn(node.indexType.literal) : undefined
      return key === undefined ? [] : inside(node.objectType, [key, ...path])
    }
    case 'TSMappedType': {
      if (step !== KEY) return step === undefined ? [] : inside(node.typeAnnotation, rest)
      const { name, constraint } = node.typeParameter
      if (!node.nameType || !constraint) return inside(constraint, rest)
      const withKey = new Map(given).set(name, { node: constraint, script, given })
      return stringTypesAt({ node: node.nameType, script, given: withKey }, rest, modules, steps)
    }
    case 'TSTypeLiteral':
      return inMembers(node.members)
    case 'TSInterfaceBody':
      return inMembers(node.body)
    case 'TSTypeReference':
      return inReference(node)
    default:
      return []
  }
}
