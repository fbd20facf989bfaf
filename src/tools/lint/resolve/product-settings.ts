// The settings of another product, from a file of data or from a script. Running one would need the project's packages.
import { posix } from 'node:path'
import type { Node } from '@babel/types'
import { isScript } from '../../project/files.js'
import { isRecord, readConfig, stringsIn } from '../../project/read-config.js'
import { readSource } from '../../scan/source-file.js'
import { createModules, type Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import type { Located } from '../../script/scope.js'
import { byStart, everyNode, isCall, isMember, keyOf, operandsOf, stringIn, textIn } from '../../script/syntax.js'

export interface ProductSettings {
  /** The string of each setting with this key, at any depth. In a script, the path that its strings make, as in `resolve(here, 'web', 'public')`. */
  valuesOf(key: string): string[]
  /** The keys whose value has this key in it. */
  keysHolding(key: string): string[]
  readonly strings: readonly string[]
}

function entriesIn(value: unknown): [string, unknown][] {
  const own = typeof value === 'object' && value ? Object.entries(value) : []
  return [...own, ...own.flatMap(([, inner]) => entriesIn(inner))]
}

function settingsInData(path: string): ProductSettings {
  const config = readConfig(path)
  const entries = entriesIn(config)
  return {
    valuesOf: (wanted) => entries.flatMap(([key, value]) => (key === wanted && typeof value === 'string' ? value : [])),
    keysHolding: (wanted) => entries.flatMap(([key, value]) => (isRecord(value) && wanted in value ? key : [])),
    strings: stringsIn(config),
  }
}

const keyIn = (node: Node): string | undefined =>
  node.type === 'ObjectProperty' || node.type === 'ObjectMethod' ? keyOf(node.key, node.computed) : undefined

const stringsUnder = (root: Node): string[] => everyNode(root).flatMap((node) => textIn(node) || [])

/** Constants may be built from each other in a circle. */
const MOST_DEPTH = 8

/** The paths that an expression may be. What is not written out, such as `__dirname`, is taken to be the file's folder. */
function pathsOf(start: Located, modules: Modules, depth = 0): string[] {
  if (depth > MOST_DEPTH) return ['']
  return originsOf(start.node, start.scope, modules).flatMap(({ node, scope }) => {
    const read = (part: Node): string[] => pathsOf({ node: part, scope }, modules, depth + 1)
    const join = (parts: readonly Node[]): string[] => [posix.join('.', ...parts.map((part) => read(part)[0] ?? ''))]
    const text = stringIn(node) ?? textIn(node)
    if (text !== undefined) return [text]
    if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(read)
    if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(read)
    if (node.type === 'TemplateLiteral') return join([...node.quasis, ...node.expressions].sort(byStart))
    if (node.type === 'BinaryExpression') return join(operandsOf(node))
    // The base of `new URL(path, base)` comes second, and its `pathname` is the same place.
    if (node.type === 'NewExpression') return join(node.arguments.slice(0, 1))
    if (isMember(node) && node.object.type === 'NewExpression') return read(node.object)
    return isCall(node) ? join(node.arguments) : ['']
  })
}

function settingsInScript(path: string): ProductSettings | undefined {
  const modules = createModules(readSource)
  const script = modules.scriptAt(path)
  if (!script) return undefined
  const properties = everyNode(script.program).filter((node) => node.type === 'ObjectProperty')
  const valuesIn = (value: Node): Node[] => originsOf(value, script.scopeOf(value), modules).map(({ node }) => node)
  const holds = (node: Node, wanted: string): boolean =>
    node.type === 'ObjectExpression' && node.properties.some((each) => keyIn(each) === wanted)
  return {
    valuesOf: (wanted) =>
      properties
        .filter((each) => keyIn(each) === wanted)
        .flatMap(({ value }) => pathsOf({ node: value, scope: script.scopeOf(value) }, modules))
        .filter((path) => path),
    keysHolding: (wanted) =>
      properties
        .filter(({ value }) => valuesIn(value).some((node) => holds(node, wanted)))
        .flatMap((each) => keyIn(each) ?? []),
    strings: stringsUnder(script.program),
  }
}

export const readProductSettings = (path: string): ProductSettings | undefined =>
  isScript(path) ? settingsInScript(path) : settingsInData(path)
