// The settings of another product, from a file of data or from a script. Running one would need the project's packages.
import type { Node } from '@babel/types'
import { isScript } from '../../project/files.js'
import { isRecord, readConfig, stringsIn } from '../../project/read-config.js'
import { readSource } from '../../scan/source-file.js'
import { createModules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { byStart, everyNode, keyOf, textIn } from '../../script/syntax.js'

export interface ProductSettings {
  /** The string of each setting with this key, at any depth. In a script, the first one, as in `resolve(here, 'web')`. */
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

const stringsUnder = (root: Node, enters?: (node: Node) => boolean): string[] =>
  everyNode(root, enters)
    .sort(byStart)
    .flatMap((node) => textIn(node) || [])

function settingsInScript(path: string): ProductSettings | undefined {
  const modules = createModules(readSource)
  const script = modules.scriptAt(path)
  if (!script) return undefined
  const properties = everyNode(script.program).filter((node) => node.type === 'ObjectProperty')
  const valuesIn = (value: Node): Node[] => originsOf(value, script.scopeOf(value), modules).map(({ node }) => node)
  const firstString = (node: Node): string[] =>
    stringsUnder(node, ({ type }) => type !== 'ObjectExpression').slice(0, 1)
  const holds = (node: Node, wanted: string): boolean =>
    node.type === 'ObjectExpression' && node.properties.some((each) => keyIn(each) === wanted)
  return {
    valuesOf: (wanted) =>
      properties
        .filter((each) => keyIn(each) === wanted)
        .flatMap(({ value }) => [value, ...valuesIn(value)])
        .flatMap(firstString),
    keysHolding: (wanted) =>
      properties
        .filter(({ value }) => valuesIn(value).some((node) => holds(node, wanted)))
        .flatMap((each) => keyIn(each) ?? []),
    strings: stringsUnder(script.program),
  }
}

export const readProductSettings = (path: string): ProductSettings | undefined =>
  isScript(path) ? settingsInScript(path) : settingsInData(path)
