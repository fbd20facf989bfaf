import { expect, test } from 'vitest'
import { COMPILER_OPTIONS, compile } from '../../bench/types/compile.js'
import { checkRenames } from './rename-property.js'
import { TestEditor } from './support.js'

const editor = TestEditor.on({
  'package.json': '{}',
  'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
})

test('a rename changes nothing but the route, and the project still compiles', { timeout: 600_000 }, async () => {
  await checkRenames(await editor.start(), 26, 20)
  expect(compile(editor.folder).output).toBe('')
})
