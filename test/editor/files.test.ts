// How the server names files and hears of their changes.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { createDocuments } from '../../src/editor/documents.js'
import { createWatcher } from '../../src/editor/watch.js'
import { writeFiles } from '../support/packed.js'
import { emptyFolder } from '../support/processes.js'
import { eventually } from './support.js'

test('a folder that the editor reached through a link keeps that spelling, also for a file that is not saved yet', () => {
  const folder = emptyFolder()
  mkdirSync(join(folder, 'real'))
  symlinkSync(join(folder, 'real'), join(folder, 'link'))
  const { pathOf, uriOf } = createDocuments(() => ({}))
  const link = pathToFileURL(join(folder, 'link')).href
  const real = pathOf(link) as string
  expect(real).toMatch(/real$/)
  expect(pathOf(`${link}/new/a.ts`)).toBe(join(real, 'new/a.ts'))
  expect(uriOf(join(real, 'b c.ts'))).toBe(`${link}/b%20c.ts`)
})

test('the watcher hears of a folder that was deleted and made again, and not of node_modules', async () => {
  const folder = emptyFolder()
  writeFiles(folder, { 'views/a.njk': '' })
  const heard = new Set<string>()
  const watcher = createWatcher(folder, (path) => heard.add(path))
  onTestFinished(watcher.close)
  watcher.cover([join(folder, 'views/a.njk')])
  rmSync(join(folder, 'views'), { recursive: true })
  await eventually(() => {
    writeFiles(folder, { 'node_modules/a.js': '', 'views/deep/b.njk': '' })
    expect(heard).toContain(join(folder, 'views/deep/b.njk'))
  })
  expect([...heard].join()).not.toContain('node_modules')
})
