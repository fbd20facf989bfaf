// `lint --fix` asks the project's own TypeScript for types, through an API that differs between its versions.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compilers, root } from '../../../bench/types/compile.js'
import { fixIn } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('book', '/books/:id').get('tab', '/tabs/:tab[Enum[a,b]]')`
const APP = `\uFEFF// é 😀
type Row = { id: string & { brand: 1 }; parentId?: string; tab: 'a' | 'b'; dataId: any }
declare const c: { redirect(to: string): void }, typed: { redirect(to: '/books/1'): void }
export function go<Key extends number>(row: Row, page: Key) {
  c.redirect(\`/books/\${row.id}\`)
  c.redirect(\`/books/\${page}\`)
  c.redirect(\`/books/\${row.parentId}\`)
  if (row.parentId) c.redirect(\`/books/\${(row.parentId)}\`)
  c.redirect(\`/books/\${row.dataId}\`)
  c.redirect(\`/tabs/\${row.tab}\`)
  typed.redirect('/books/1')
}
declare const html: Function, boxed: { id: string & { isEscaped: true } }, later: { id: Promise<1> }, list: { id: 1[] }
c.redirect(\`/books/\${boxed.id}\`)
html\`<a href="/books/\${later.id}"></a><a href="/books/\${list.id}"></a>\``.replaceAll('\n', '\r\n')

function projectWith(name, strict) {
  const config = JSON.stringify({ compilerOptions: { strict, types: [] } })
  const space = project({ 'routes.ts': TABLE, 'app.ts': APP, 'tsconfig.json': config })
  mkdirSync(join(space.folder, 'node_modules'))
  symlinkSync(join(root, 'node_modules', name), join(space.folder, 'node_modules/typescript'))
  return space
}

async function valuesIn({ folder, read }) {
  await fixIn(folder)
  return [...read('app.ts').matchAll(/\{ (?:id|tab): (.*) \}\)\)/g)].map(([, code]) => code)
}

for (const [version, name] of Object.entries(compilers)) {
  const [strict, loose] = [projectWith(name, true), projectWith(name, false)]
  test(`TypeScript ${version} tells which values need a conversion`, async () => {
    const values = [
      'row.id',
      'page',
      'String(row.parentId)',
      'row.parentId',
      'String(row.dataId)',
      'row.tab',
      'String(boxed.id)',
    ]
    expect(await valuesIn(strict)).toEqual(values)
    expect(strict.read('app.ts')).toMatch(/\/books\/\$\{later.id\}.*\/books\/\$\{list.id\}/)
  })
  test(`without strict null checks, TypeScript ${version} vouches for no value`, async () => {
    expect(await valuesIn(loose)).toEqual(
      ['row.id', 'page', 'row.parentId', 'row.parentId', 'row.dataId', 'boxed.id'].map((code) => `String(${code})`),
    )
  })
}
