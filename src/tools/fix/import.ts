// How a script gets at the table's `pathForRoute`: by an import that it has, or by a new one.
import { dirname, relative } from 'node:path'
import type { ImportDeclaration, Node } from '@babel/types'
import type { Edit } from '../project/files.js'
import { isFunction, isMember, keyOf, lastNameOf } from '../script/syntax.js'
import { nearest } from './nearest.js'
import type { Script } from './script.js'
import { giveUp, type Site } from './site.js'
import { specifierFor } from './specifier.js'
import { LINK_FUNCTION, requiredBy, specifiersIn, type TableModule } from './table-module.js'
import { stringCode } from './values.js'

export interface Access {
  /** The code of the function to call. */
  readonly callee: string
  readonly edits: readonly Edit[]
}

const BROWSER_GLOBALS = ['window', 'document', 'location', 'navigator', 'history', 'htmx']
const SERVED_AS_IT_IS = /(^|[\\/])(public|static|assets|www)[\\/]/
const SERVER_PACKAGE = /^(node:|bun\b|cloudflare:|@hono\/|(uri-for-route\/)?hono$|express$)/
const TYPESCRIPT = /tsx?$/i
/** A comment that must stay above the imports, or that a blank line parts from the code. */
const HEADER =
  /^\/\/\/|@jsx|@ts-nocheck|@ts-check|@flow|@license|eslint-disable\s|biome-ignore-all|deno-lint-ignore-file/

const isImport = (node: Node): node is ImportDeclaration => node.type === 'ImportDeclaration'

const requiredIn = (statement: Node): string | undefined =>
  statement.type === 'VariableDeclaration' ? requiredBy(statement.declarations[0]?.init) : undefined

/** The local name of each export that the script takes from the table's module. */
function importedNames({ program, path }: Script, table: TableModule): Map<string, string> {
  const isTable = (specifier: string | undefined): boolean =>
    !!specifier && table.resolve(path, specifier) === table.path
  const names = new Map<string, string>()
  for (const [position, statement] of program.body.entries()) {
    if (isImport(statement) && statement.importKind !== 'type' && isTable(statement.source.value)) {
      for (const each of statement.specifiers) {
        if (each.type === 'ImportDefaultSpecifier') names.set('default', each.local.name)
        if (each.type === 'ImportSpecifier' && each.importKind !== 'type')
          names.set(keyOf(each.imported, false) ?? '', each.local.name)
      }
    }
    // Unlike an import, a `require` is of no use to the code above it.
    if (statement.type !== 'VariableDeclaration' || !isTable(requiredIn(statement))) continue
    const pattern = program.body.slice(0, position).every(requiredIn) ? statement.declarations[0]?.id : undefined
    for (const each of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
      if (each.type === 'ObjectProperty' && each.value.type === 'Identifier')
        names.set(keyOf(each.key, each.computed) ?? '', each.value.name)
    }
  }
  return names
}

/** Gives up unless an import of the table is sure to work wherever the script runs. */
function checkCanImport(script: Script, table: TableModule): void {
  const { path, program } = script
  const isApart = (name: string): boolean => nearest(dirname(path), name) !== nearest(dirname(table.path), name)
  if (isApart('package.json') || isApart('tsconfig.json'))
    giveUp('the table belongs to another package or tsconfig.json')
  const specifiers = specifiersIn(script)
  const isModule = program.sourceType === 'module'
  if (!isModule && !specifiers.length && !/\bexports\b/.test(script.text)) giveUp('the file is not a module')
  if (!isModule && !table.isCommonJs) giveUp('the file is CommonJS, and the table is an ES module')
  const importsTypeScript = specifiers.some((each) => TYPESCRIPT.test(table.resolve(path, each) ?? ''))
  if (TYPESCRIPT.test(table.path) && !TYPESCRIPT.test(path) && !importsTypeScript)
    giveUp('the file is JavaScript, and the table is TypeScript')

  const packages = specifiers.filter((each) => /^(?!https?:)[@\w]/.test(each) && !table.resolve(path, each))
  if (packages.some((each) => SERVER_PACKAGE.test(each))) return
  const uses = (name: string): boolean => script.referencesTo(name).length > 0 && !script.declarationsOf(name).length
  const fetchesPath = script
    .referencesTo('fetch')
    .some(({ end }) => /^\(\s*['"`]\//.test(script.text.slice(end as number, (end as number) + 40)))
  const isServed = SERVED_AS_IT_IS.test(relative(dirname(table.path), path))
  if (!isServed && !fetchesPath && !BROWSER_GLOBALS.some(uses)) return
  const isBundled = !isServed && (packages.length > 0 || /x$/.test(path))
  if (!isBundled) giveUp('the file may run in the browser as it is, where it cannot import the table')
  if ([...table.packages].some((each) => SERVER_PACKAGE.test(each)))
    giveUp("the file runs in the browser, and the table's module imports server code")
}

/** Gives up if a function around the site is turned into text, as for an inline script, and so loses its imports. */
export function checkRunsHere({ start, end }: Site, script: Script): void {
  function becomesText(node: Node): boolean {
    const parent = script.parentOf(node)
    if (!parent) return false
    if (isMember(parent)) return lastNameOf(parent) === 'toString'
    if (parent.type === 'CallExpression')
      return parent.callee !== node && /^(String|evaluate)$/.test(lastNameOf(parent.callee) ?? '')
    return parent.type === 'TemplateLiteral' || parent.type === 'BinaryExpression'
  }
  for (const node of script.nodesAround(start, end).filter(isFunction)) {
    const parent = script.parentOf(node)
    const id = ('id' in node && node.id) || (parent?.type === 'VariableDeclarator' && parent.id)
    const references = id ? script.referencesTo(lastNameOf(id) ?? '') : []
    if ([node, ...references].some(becomesText))
      giveUp('its function is sent to the browser as text, without its imports')
  }
}

/** The offset of the line for the first import of a script. */
function startOfCode({ program, text }: Script): number {
  const opening = program.directives.at(-1) ?? program.interpreter
  let start = opening ? text.indexOf('\n', opening.end as number) + 1 : 0
  const comments = /\s*(\/\/.*|\/\*[\s\S]*?\*\/)[ \t]*\n(?=([ \t]*\n)?)/y
  comments.lastIndex = start
  for (let found = comments.exec(text); found; found = comments.exec(text))
    if (found[2] || HEADER.test(found[1] as string)) start = comments.lastIndex
  return start + (/^([ \t]*\n)*/.exec(text.slice(start)) as RegExpExecArray)[0].length
}

function newStatement(script: Script, table: TableModule, exported: string, local: string): Edit {
  const { program, text, style } = script
  const isModule = program.sourceType === 'module'
  const from = stringCode(specifierFor(script, table), style)
  const name = exported === local ? local : `${exported}${isModule ? ' as ' : ': '}${local}`
  const names = exported === 'default' && isModule ? local : `{${style.padding}${name}${style.padding}}`
  const other = program.body.findIndex((each) => !(isModule ? isImport(each) : requiredIn(each)))
  const last = program.body.slice(0, other < 0 ? undefined : other).at(-1)
  // In code with no semicolons, one that leads a later line is parsed as the end of this statement.
  const lastCode = last
    ? script
        .sourceOf(last)
        .replace(/\n\s*;$/, '')
        .trimEnd()
    : ''
  const hasSemicolons = last ? lastCode.endsWith(';') : /[)\]}'"`>];$/m.test(text)
  const statement = `${isModule ? `import ${names} from ${from}` : `const ${names} = require(${from})`}${hasSemicolons ? ';' : ''}`
  if (!last) {
    const at = startOfCode(script)
    return { start: at, end: at, text: `${statement}\n\n` }
  }
  const end = (last.start as number) + lastCode.length
  const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\n|$)/.exec(text.slice(end))?.[0]
  const at = end + (rest?.length ?? 0)
  return { start: at, end: at, text: `\n${statement}${rest === undefined ? '\n' : ''}` }
}

/** One more name in an import from the table's module. */
function newSpecifier(script: Script, table: TableModule, name: string): Edit | undefined {
  const statement = script.program.body
    .filter(isImport)
    .find(({ source, importKind }) => importKind !== 'type' && table.resolve(script.path, source.value) === table.path)
  const last = statement?.specifiers.at(-1)
  if (last?.type !== 'ImportSpecifier') return undefined
  const space = /\n[ \t]*$/.exec(script.text.slice(statement?.start as number, last.start as number))?.[0] ?? ' '
  return { start: last.end as number, end: last.end as number, text: `,${space}${name}` }
}

export function accessFor(script: Script, table: TableModule): Access {
  if (script.path === table.path) giveUp('it is in the module that declares the table')
  if (table.files.has(script.path)) giveUp("the table's module imports this file, so an import would make a circle")
  const exports = [...(table.exportsFunction ? [LINK_FUNCTION] : []), table.exportName]
  const calleeOf = (exported: string, local: string): string =>
    exported === LINK_FUNCTION ? local : `${local}.${LINK_FUNCTION}`

  const imported = importedNames(script, table)
  for (const exported of exports) {
    const local = imported.get(exported)
    if (local && script.declarationsOf(local).length === 1) return { callee: calleeOf(exported, local), edits: [] }
  }
  if (!imported.size) checkCanImport(script, table)
  const choices = [
    ...exports.map((exported) => [exported, exported === 'default' ? 'routes' : exported] as const),
    ...['routeTable', 'namedRoutes'].map((local) => [table.exportName, local] as const),
  ]
  const isFree = (name: string): boolean => !script.declarationsOf(name).length && !script.referencesTo(name).length
  const [exported, local] = choices.find(([, name]) => isFree(name)) ?? giveUp('every name for the import is taken')
  const added =
    exported === 'default'
      ? undefined
      : newSpecifier(script, table, exported === local ? local : `${exported} as ${local}`)
  return { callee: calleeOf(exported, local), edits: [added ?? newStatement(script, table, exported, local)] }
}
