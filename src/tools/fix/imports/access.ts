// How a script gets at the table's `pathForRoute`: by an import that it has, or by a new one.
import { dirname } from 'node:path'
import { filesUp } from '../../project/paths.js'
import type { Script } from '../../script/script.js'
import { keyOf } from '../../script/syntax.js'
import { declarationsOf, isReadAsValue } from '../script/variables.js'
import { giveUp, type Reader, type Style } from '../site.js'
import { checkBrowser } from './browser.js'
import { isTypeScript, type Sources } from './sources.js'
import { specifierFor } from './specifier.js'
import { isImport, newSpecifier, newStatement, requiredIn } from './statement.js'
import { LINK_FUNCTION, type TableModule } from './table-module.js'

/** The local name of each export that the script takes from the table's module. */
function importedNames({ program }: Script, isTable: (specifier: string | undefined) => boolean): Map<string, string> {
  const names = new Map<string, string>()
  for (const statement of program.body.filter(isImport)) {
    for (const each of statement.importKind !== 'type' && isTable(statement.source.value) ? statement.specifiers : []) {
      if (each.type === 'ImportDefaultSpecifier') names.set('default', each.local.name)
      if (each.type === 'ImportSpecifier' && each.importKind !== 'type')
        names.set(keyOf(each.imported, false) ?? '', each.local.name)
    }
  }
  // Unlike an import, a `require` is of no use to the code above it.
  for (const statement of program.body) {
    if (statement.type !== 'VariableDeclaration' || !requiredIn(statement)) break
    const pattern = isTable(requiredIn(statement)) ? statement.declarations[0]?.id : undefined
    for (const each of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
      if (each.type === 'ObjectProperty' && each.value.type === 'Identifier')
        names.set(keyOf(each.key, each.computed) ?? '', each.value.name)
    }
  }
  return names
}

function checkForCircle(path: string, { path: tablePath, loaded }: TableModule, sources: Sources): void {
  const real = sources.realPathOf(path)
  if (real === sources.realPathOf(tablePath)) giveUp('it is in the module that declares the table')
  if (loaded.files.has(real)) giveUp("the table's module imports this file, so an import would make a circle")
  if (loaded.gap) giveUp(`an import of the table may make a circle, as ${loaded.gap}`)
}

/** Gives up unless the script's compiler and its kind of module allow an import of the table. */
function checkCanImport(script: Script, table: TableModule, sources: Sources): void {
  const { path, program } = script
  const isApart = (name: string): boolean =>
    filesUp(dirname(path), [name])[0] !== filesUp(dirname(table.path), [name])[0]
  if (isApart('package.json') || isApart('tsconfig.json'))
    giveUp('the table belongs to another package or tsconfig.json')
  const loads = script.imports().filter(({ kind }) => kind === 'static' || kind === 'require')
  const isModule = program.sourceType === 'module'
  if (!isModule && !loads.length && !script.identifiers('exports').length) giveUp('the file is not a module')
  if (!isModule && !table.isCommonJs) giveUp('the file is CommonJS, and the table is an ES module')
  const importsTypeScript = loads.some(({ specifier }) => isTypeScript(sources.scriptBehind(specifier, path) ?? ''))
  if (isTypeScript(table.path) && !isTypeScript(path) && !importsTypeScript)
    giveUp('the file is JavaScript, and the table is TypeScript')
}

export function accessFor(
  script: Script,
  style: Style,
  table: TableModule,
  sources: Sources,
): Pick<Reader, 'callee' | 'edits'> {
  checkForCircle(script.path, table, sources)
  const isTable = (specifier: string | undefined): boolean =>
    !!specifier && sources.scriptBehind(specifier, script.path) === sources.realPathOf(table.path)
  const imported = importedNames(script, isTable)
  if (!imported.size) checkCanImport(script, table, sources)
  // An import that only types use is not in the bundle yet.
  const loadsTable = [...imported.values()].some((local) => isReadAsValue(script.scope.bindings.get(local), script))
  if (!loadsTable) checkBrowser(script, sources, imported.size > 0)

  const exports = [...(table.exportsFunction ? [LINK_FUNCTION] : []), table.exportName]
  const calleeOf = (exported: string, local: string): string =>
    exported === LINK_FUNCTION ? local : `${local}.${LINK_FUNCTION}`
  for (const exported of exports) {
    const local = imported.get(exported)
    if (local && declarationsOf(local, script).length === 1) return { callee: calleeOf(exported, local), edits: [] }
  }

  const choices = [
    ...exports.map((exported) => [exported, exported === 'default' ? 'routes' : exported] as const),
    ...['routeTable', 'namedRoutes'].map((local) => [table.exportName, local] as const),
  ]
  const isFree = (name: string): boolean => script.identifiers(name).every((each) => script.roleOf(each) === 'other')
  const [exported, local] = choices.find(([, name]) => isFree(name)) ?? giveUp('every name for the import is taken')
  const statement = script.program.body
    .filter(isImport)
    .find(({ source, importKind }) => importKind !== 'type' && isTable(source.value))
  const name = exported === local ? local : `${exported} as ${local}`
  const edit =
    (exported === 'default' ? undefined : newSpecifier(script, statement, name)) ??
    newStatement(script, style, specifierFor(script, sources), exported, local)
  return { callee: calleeOf(exported, local), edits: [edit] }
}
