import { linkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { refuseOverwriting } from '../../../dist/tools/project/files.js'
import { filesUp, isInside } from '../../../dist/tools/project/paths.js'
import { readConfig } from '../../../dist/tools/project/read-config.js'
import { project } from '../../support/lint.js'

const { folder, write } = project({ 'a.ts': 'same', 'b.ts': 'same', 'in/deep/mark.txt': '', 'mark.txt': '' })
const at = (name) => join(folder, name)

test('an output is rejected if it is the input under another name, as with another case on Windows', () => {
  linkSync(at('a.ts'), at('hard.ts'))
  symlinkSync(at('a.ts'), at('soft.ts'))
  for (const name of ['a.ts', 'hard.ts', 'soft.ts'])
    expect(() => refuseOverwriting(at('a.ts'), at(name))).toThrow('would overwrite the input')
  for (const name of ['b.ts', 'new.ts']) expect(() => refuseOverwriting(at('a.ts'), at(name))).not.toThrow()
})

test.each([
  ['a.jsonc', '{ "url": "http://a.test/*", /* "url": 1 */ } // end'],
  ['a.toml', '# url = "old"\nurl = "http://a.test/*" # end'],
  ['a.yaml', '# url: old\nurl: http://a.test/* # end'],
])('%s is read with its comments', (name, text) => {
  expect(readConfig(at(write(name, text)))).toEqual({ url: 'http://a.test/*' })
})

test('a configuration that is absent, broken or no object is empty', () => {
  for (const name of ['none.json', write('broken.toml', '['), write('list.json', '[1]')])
    expect(readConfig(at(name))).toEqual({})
})

test('the search upwards gives the nearest file first', () => {
  expect(filesUp(at('in/deep'), ['mark.txt', 'in'])).toEqual([at('in/deep/mark.txt'), at('mark.txt')])
})

test('a folder whose name only begins alike is outside', () => {
  expect(['in', 'in/deep', 'inner'].map((name) => isInside(at('in'), at(name)))).toEqual([true, true, false])
})
