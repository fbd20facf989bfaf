// The module that a fixed script imports: what it exports, and what it imports in turn.
import type { Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import { readSourceText } from '../project/files.js'
import { createResolver, scriptPathOf } from '../project/resolve.js'
import { isCall, keyOf, lastNameOf, rootOf, stringIn } from '../script/syntax.js'
import { readScript, type Script } from './script.js'
import { giveUp } from './site.js'

export interface TableModule {
  readonly path: string
  /** The name that the table is exported by, which may be `default`. */
  readonly exportName: string
  /** It exports the table's `pathForRoute` too. */
  readonly exportsFunction: boolean
  readonly isCommonJs: boolean
  readonly quote: string
  /** The project's files that load with it, itself among them. */
  readonly files: ReadonlySet<string>
  /** The packages that load with it. */
  readonly packages: ReadonlySet<string>
  readonly resolve: (importer: string, specifier: string) => string | undefined
}

export const LINK_FUNCTION = 'pathForRoute'

export const scriptAt = (path: string): Script | undefined =>
  attempt(() => readScript({ path, text: readSourceText(path).text }))

export const requiredBy = (node: Node | null | undefined): string | undefined =>
  node && isCall(node) && node.callee.type === 'Identifier' && node.callee.name === 'require'
    ? stringIn(node.arguments[0])
    : undefined

/** What a script loads as it runs. With `withTypes`, also what it takes only types from. */
export function specifiersIn({ program, referencesTo, parentOf }: Script, withTypes = false): string[] {
  const imported = program.body.flatMap((statement) => {
    const kind = 'importKind' in statement ? statement.importKind : 'exportKind' in statement && statement.exportKind
    return 'source' in statement && statement.source && (withTypes || kind !== 'type') ? [statement.source.value] : []
  })
  return [...imported, ...referencesTo('require').flatMap((each) => requiredBy(parentOf(each)) ?? [])]
}

/** The expression behind each export. A destructured name has the object that it is taken from, and its key. */
function exportsOf(script: Script): Map<string, { node: Node; key?: string | undefined }> {
  const exports = new Map<string, { node: Node; key?: string | undefined }>()
  for (const statement of script.program.body) {
    if (statement.type === 'ExportDefaultDeclaration') exports.set('default', { node: statement.declaration })
    if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, right } = statement.expression
      const [isExport, name] = /^(?:module\.)?exports(?:\.([\w$]+))?$/.exec(script.sourceOf(left)) ?? []
      if (name) exports.set(name, { node: right })
      for (const each of isExport && !name && right.type === 'ObjectExpression' ? right.properties : [])
        if (each.type === 'ObjectProperty') exports.set(keyOf(each.key, each.computed) ?? '', { node: each.value })
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') continue
    for (const each of statement.specifiers)
      if (each.type === 'ExportSpecifier') exports.set(keyOf(each.exported, false) ?? '', { node: each.local })
    const { declaration } = statement
    for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (init && id.type === 'Identifier') exports.set(id.name, { node: init })
      for (const each of id.type === 'ObjectPattern' ? id.properties : []) {
        if (init && each.type === 'ObjectProperty' && each.value.type === 'Identifier')
          exports.set(each.value.name, { node: init, key: keyOf(each.key, each.computed) })
      }
    }
  }
  return exports
}

/** Whether the export is made by `createApp` or `new Hono`, and so has a table but no links. */
function isApp(node: Node, script: Script, steps = 8): boolean {
  const root = rootOf(node)
  if (root.type === 'NewExpression') return true
  if (root.type !== 'Identifier' || !steps) return false
  if (/^(createApp|defineHandlers)$/.test(root.name)) return true
  return script.declarationsOf(root.name).some((declared) => {
    const parent = script.parentOf(declared)
    return parent?.type === 'VariableDeclarator' && !!parent.init && isApp(parent.init, script, steps - 1)
  })
}

export function readTableModule(path: string, givenName: string | undefined): TableModule {
  const script = /\.json$/i.test(path) ? undefined : scriptAt(path)
  const exports = script ? exportsOf(script) : new Map<string, never>()
  const exportName = givenName ?? ['routes', 'default'].find((name) => exports.has(name)) ?? ''
  const table = exports.get(exportName)
  if (!script || !table || isApp(table.node, script))
    giveUp('lint was not given a module that exports the table, so there is nothing to import')

  const link = exports.get(LINK_FUNCTION)
  const taken = link && script.sourceOf(link.node) + (link.key ? `.${link.key}` : '')
  const localName = table.node.type === 'Identifier' ? lastNameOf(table.node) : exportName

  const targetOf = createResolver()
  const resolve: TableModule['resolve'] = (importer, specifier) => scriptPathOf(targetOf(specifier, importer))
  const files = new Set([path])
  const packages = new Set<string>()
  for (const file of files) {
    const each = file === path ? script : scriptAt(file)
    for (const specifier of each ? specifiersIn(each) : []) {
      const found = resolve(file, specifier)
      if (found) files.add(found)
      else packages.add(specifier)
    }
  }
  const isCommonJs = script.program.sourceType === 'script'
  return {
    path,
    exportName,
    exportsFunction: taken === `${localName}.${LINK_FUNCTION}`,
    isCommonJs,
    quote: script.style.quote,
    files,
    packages,
    resolve,
  }
}
