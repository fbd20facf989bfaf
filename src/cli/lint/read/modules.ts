// Finding the file behind an import, and the expression behind one of its exports.
import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Node, Program } from '@babel/types'
import { attempt } from '../../../values/custom.js'
import { readText } from '../../files.js'
import { type Binding, declareAll, nameIn, type Scope } from './scope.js'
import { dialectOf, isMember, lastNameOf, parseScript } from './syntax.js'

export interface Module {
  readonly exports: ReadonlyMap<string, Binding>
  /** The specifiers of its `export * from`. */
  readonly stars: readonly string[]
}

const ENDINGS = ['', '.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js']

/** Follows a relative specifier alone. As in TypeScript, `./a.js` may mean `a.ts`. */
export function resolveImport(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined
  const path = resolve(dirname(importer), specifier)
  return [path, path.replace(/\.[cm]?jsx?$/, '')]
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find((file) => attempt(() => statSync(file, { throwIfNoEntry: false })?.isFile()))
}

export const programScope = (program: Program, file: string): Scope =>
  declareAll({ bindings: new Map(), parent: undefined, file }, program.body)

export function readModule(file: string): Module | undefined {
  const program = attempt(() => parseScript(readText(file), dialectOf(file)))
  if (!program) return undefined
  const scope = programScope(program, file)
  // A module's own names stand for its exports, which covers `export const` and most of `module.exports = { … }`.
  const exports = new Map(scope.bindings)
  const stars: string[] = []
  const give = (name: string, node: Node): void => {
    exports.set(name, { source: { kind: 'expression', node }, keys: [], scope })
  }
  for (const statement of program.body) {
    if (statement.type === 'ExportAllDeclaration') stars.push(statement.source.value)
    if (statement.type === 'ExportDefaultDeclaration') give('default', statement.declaration)
    if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, right } = statement.expression
      if (isMember(left) && lastNameOf(left.object) === 'exports') give(lastNameOf(left) ?? '', right)
    }
    if (statement.type !== 'ExportNamedDeclaration') continue
    for (const item of statement.specifiers) {
      if (item.type !== 'ExportSpecifier') continue
      const from = statement.source?.value
      if (!from) give(nameIn(item.exported), item.local)
      else exports.set(nameIn(item.exported), { source: { kind: 'import', from }, keys: [item.local.name], scope })
    }
  }
  return { exports, stars }
}
