import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { writeProject } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'
import { blocksOf, ERROR_LINE, isTest, pages, writeRunnable } from '../support/docs.js'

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
  const inWords = ({ file, line, message }) => `${file}:${line} ${message}`
  expect(found.map(inWords).sort()).toEqual(shown.map(inWords).sort())
  expect(shown.length).toBeGreaterThan(5)
})

// A block that serves gets a free port on loopback, and keeps no process alive.
vi.mock(import('@hono/node-server'), async (original) => {
  const real = await original()
  return { ...real, serve: (options) => real.serve({ ...options, hostname: '127.0.0.1', port: 0 }).unref() }
})

const folder = writeRunnable('docs run', blocks)
const paths = blocks.map(([path]) => path)

test.each(paths.filter((path) => !isTest(path)))('%s runs, and gives the values that it shows', async (path) => {
  await expect(import(join(folder, path))).resolves.toBeDefined()
})

describe.each(paths.filter(isTest))('%s', async (path) => {
  await import(join(folder, path))
})
