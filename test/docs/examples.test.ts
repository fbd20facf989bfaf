import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { root, writeProject } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'
import { blocksOf, ERROR_LINE, pages, pageText, withAssertions } from '../support/docs.js'

const blocks = pages.flatMap(blocksOf)

test('the examples compile, but for the errors that they show', () => {
  const shown = blocks.flatMap(([file, code]) =>
    [...code.matchAll(ERROR_LINE)].map(({ 1: message, index }) => ({
      file,
      line: code.slice(0, index).split('\n').length,
      message,
    })),
  )
  const found = diagnostics(writeProject('docs compiled', Object.fromEntries(blocks), { jsx: 'react-jsx' }), '7')
  const describe = ({ file, line, message }) => `${file}:${line} ${message}`
  expect(found.map(describe).sort()).toEqual(shown.map(describe).sort())
  expect(shown.length).toBeGreaterThan(5)
})

const folder = writeProject(
  'docs run',
  Object.fromEntries(blocks.map(([path, code]) => [path, withAssertions(code)])),
  { jsx: 'react-jsx' },
)

test.each(blocks.map(([path]) => path))('%s runs, and gives the values that it shows', async (path) => {
  await expect(import(join(folder, path))).resolves.toBeDefined()
})

test.each(pages)('the links of %s lead to files', (page) => {
  const targets = [...pageText(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target)
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([])
})
