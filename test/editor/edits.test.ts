// Whatever has made some edits, those that would damage a file are never sent.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createDocuments } from '../../src/editor/documents.js'
import { engineWithoutTable } from '../../src/editor/project.js'
import { realPathOf } from '../../src/tools/project/paths.js'
import { emptyFolder } from '../support/processes.js'

const TEXT = '0123456789'

function send(ranges, buffer = TEXT) {
  const file = join(realPathOf(emptyFolder()), 'a.html')
  const documents = createDocuments(() => ({}))
  documents.set(pathToFileURL(file).href, { text: buffer, version: 1 })
  const edits = ranges.split(' ').map((range) => ({ file, start: +range[0], end: +range[2], text: 'x' }))
  return Object.values(documents.editOf(edits, engineWithoutTable(file, TEXT).linter).changes ?? {}).flat()
}

test.each(['1-4 1-4', '3-6 1-4', '1-9 3-4', '1-4 2-2', '2-2 2-2'])('the edits %s overlap', (ranges) => {
  expect(() => send(ranges)).toThrow('two edits of a.html would overlap')
})

test.each(['1-4 4-6', '1-1 1-4', '1-4 4-4'])('the edits %s only touch', (ranges) => {
  expect(send(ranges)).toHaveLength(2)
})

test("an edit that was made for another text than the editor's is rejected", () => {
  expect(() => send('1-4', `\n${TEXT}`)).toThrow("does not fit the editor's text")
})
