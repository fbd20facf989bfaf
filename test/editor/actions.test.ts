// A quick fix is judged by the files on disk. It is asked for right after each change, before the watcher can report that.
import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { codeActionsAt } from '../../dist/editor/actions.js'
import { createDocuments } from '../../dist/editor/documents.js'
import { writeFiles } from '../support/packed.js'
import { engineOf, navigatorOn } from '../tools/navigate/support.js'

const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('about', '/about')`
const UNRELATED = 'export const one = 1'
const SENDS_TEXT = `import { go } from './go.js'\nexport const script = go.toString()`

const { at, folder, project } = await navigatorOn({
  'app.ts': TABLE,
  'go.ts': `export function go(c) { return c.redirect('/about') }`,
  'page.ts': UNRELATED,
})

/** Why the link is not fixed, or else `fixed`. */
function verdict() {
  const file = join(folder, 'go.ts')
  const start = engineOf(project).linter.textOf(file).indexOf('/about')
  const documents = createDocuments(() => ({}))
  const [action] = codeActionsAt({ file, start, end: start }, project, documents, { disabledSupport: true })
  return action.edit ? 'fixed' : action.disabled?.reason
}

test('the imports of an unchanged script come from what the linter has read', () => {
  const vocabularyAt = vi.spyOn(engineOf(project).linter.tracer.modules, 'vocabularyAt')
  expect(verdict()).toBe('fixed')
  expect(vocabularyAt).toHaveBeenCalledWith(join(folder, 'page.ts'))
  vocabularyAt.mockRestore()
})

test('an importer counts as soon as it is created, and until it is deleted', () => {
  writeFiles(folder, { 'new.ts': SENDS_TEXT })
  expect(verdict()).toContain('as text')
  rmSync(join(folder, 'new.ts'))
  expect(verdict()).toBe('fixed')
})

test('an import counts as soon as it is saved, and after the linter has read it', async () => {
  writeFiles(folder, { 'page.ts': SENDS_TEXT })
  expect(verdict()).toContain('as text')
  await project.settle()
  expect(verdict()).toContain('as text')
})

test('an import on disk counts while an unsaved buffer lacks it', () => {
  const { linter } = engineOf(project)
  at('page.ts', '‸export', { 'page.ts': UNRELATED })
  writeFiles(folder, { 'page.ts': SENDS_TEXT })
  expect(linter.textOf(join(folder, 'page.ts'))).toBe(UNRELATED)
  expect(verdict()).toContain('as text')
  writeFiles(folder, { 'page.ts': UNRELATED })
  expect(verdict()).toBe('fixed')
})

test("a change in the table's module counts as soon as it is saved", () => {
  writeFiles(folder, { 'app.ts': TABLE.replace('export const', 'const') })
  expect(verdict()).toContain('nothing to import')
  writeFiles(folder, { 'app.ts': TABLE })
  expect(verdict()).toBe('fixed')
})

test('a symbolic link to the file counts as soon as it is made', () => {
  symlinkSync(join(folder, 'go.ts'), join(folder, 'copy.ts'))
  expect(verdict()).toContain('symbolic link')
  rmSync(join(folder, 'copy.ts'))
  expect(verdict()).toBe('fixed')
})
