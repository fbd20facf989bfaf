// What the name of a type stands for. Many packages have a `LinkProps` or a `RouteMatch`, so a name alone tells nothing.
import type { Node } from '@babel/types'
import { isThisLibrary } from '../project/specifiers.js'
import type { Modules } from '../script/modules.js'
import { lookUp, nameIn } from '../script/scope.js'
import type { Script } from '../script/script.js'
import type { Code } from './context.js'

type TypeDeclaration = Extract<Node, { type: 'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration' }>

export type NamedType =
  /** `ours` is an export of this library. A `global` is neither declared nor imported in the file. */
  | { readonly kind: 'ours' | 'global'; readonly name: string }
  | { readonly kind: 'declared'; readonly node: TypeDeclaration; readonly script: Script }
  | { readonly kind: 'unknown' }

const UNKNOWN: NamedType = { kind: 'unknown' }

/** Aliases and barrels may refer to each other in a circle. */
export const MOST_STEPS = 12

const isTypeDeclaration = (node: Node | undefined): node is TypeDeclaration =>
  node?.type === 'TSTypeAliasDeclaration' || node?.type === 'TSInterfaceDeclaration'

function isOurs(specifier: string, script: Script, modules: Modules): boolean {
  if (isThisLibrary(specifier)) return true
  const target = modules.targetOf(specifier, script.path)
  return target.kind !== 'own' && isThisLibrary(target.name)
}

/** `names` are the parts of a name such as `types.Page`. */
function inModule(
  from: string,
  names: readonly string[],
  importer: Script,
  modules: Modules,
  steps: number,
): NamedType {
  const [name = '', ...rest] = names
  if (isOurs(from, importer, modules)) return rest.length ? UNKNOWN : { kind: 'ours', name }
  const file = steps < MOST_STEPS ? modules.resolve(importer.path, from) : undefined
  const script = file === undefined ? undefined : modules.scriptAt(file)
  if (!script) return UNKNOWN
  const stars: string[] = []
  for (const statement of script.program.body) {
    if (statement.type === 'ExportAllDeclaration') stars.push(statement.source.value)
    if (statement.type !== 'ExportNamedDeclaration') continue
    const { declaration, specifiers, source } = statement
    if (declaration && 'id' in declaration && declaration.id && nameIn(declaration.id) === name)
      return isTypeDeclaration(declaration) && !rest.length ? { kind: 'declared', node: declaration, script } : UNKNOWN
    const item = specifiers.find(({ exported }) => nameIn(exported) === name)
    if (!item) continue
    const inner = item.type === 'ExportSpecifier' ? [nameIn(item.local), ...rest] : rest
    return source
      ? inModule(source.value, inner, script, modules, steps + 1)
      : inScript(inner, script.program, script, modules, steps + 1)
  }
  // This library is taken to export any name, so the project's own modules are asked first.
  const found = stars.map((star) => inModule(star, names, script, modules, steps + 1))
  return found.find(({ kind }) => kind === 'declared') ?? found.find(({ kind }) => kind === 'ours') ?? UNKNOWN
}

function isTypeParameter(name: string, at: Node, script: Script): boolean {
  for (let node: Node | undefined = at; node; node = script.parentOf(node)) {
    const list: Node | null | undefined = 'typeParameters' in node ? (node.typeParameters as Node | null) : undefined
    if (list?.type === 'TSTypeParameterDeclaration' && list.params.some((each) => each.name === name)) return true
  }
  return false
}

function inScript(names: readonly string[], at: Node, script: Script, modules: Modules, steps: number): NamedType {
  const [name = '', ...rest] = names
  if (isTypeParameter(name, at, script)) return UNKNOWN
  for (const word of script.identifiers(name)) {
    const node = script.parentOf(word)
    if (isTypeDeclaration(node) && node.id === word) return rest.length ? UNKNOWN : { kind: 'declared', node, script }
  }
  const binding = lookUp(script.scopeOf(at), name)
  if (binding?.source.kind === 'import')
    return inModule(binding.source.from, [...binding.keys, ...rest], script, modules, steps)
  return binding || rest.length ? UNKNOWN : { kind: 'global', name }
}

const partsOf = (name: Node): string[] =>
  name.type === 'TSQualifiedName' ? [...partsOf(name.left), name.right.name] : [nameIn(name)]

/** What a reference to a type stands for, by way of any imports and barrels. */
export const namedTypeOf = ({ node, script }: Code, modules: Modules): NamedType =>
  node.type === 'TSTypeReference' ? inScript(partsOf(node.typeName), node, script, modules, 0) : UNKNOWN

/** Whether the type is of this kind, and has one of the names. */
export const isAmong = (type: NamedType, kind: 'ours' | 'global', names: readonly string[]): boolean =>
  type.kind === kind && names.includes(type.name)
