import { basename, join } from 'node:path'
import { expect, test } from 'vitest'
import { unreadIn } from '../../../src/tools/navigate/unread.js'
import { writeFiles } from '../../support/packed.js'
import { emptyFolder } from '../../support/processes.js'

test("the unread files are the project's own texts, and no copy, lock file or build", () => {
  const folder = emptyFolder()
  const skipped = [
    'a.ts',
    'a.js',
    'a.d.ts',
    'b.min.js',
    'pnpm-lock.yaml',
    'c.png',
    '.cache/d.pug',
    'node_modules/e.pug',
    'out/f.pug',
  ]
  const wanted = ['local.js', 'package.json', 'views/page.pug']
  writeFiles(folder, {
    ...Object.fromEntries([...skipped, ...wanted, '.git/HEAD'].map((file) => [file, ''])),
    '.gitignore': 'out/\nlocal.js',
    'large.json': ' '.repeat(1_000_001),
  })
  const found = unreadIn([folder], new Set([join(folder, 'a.ts')]))
  expect(found.map(({ file }) => basename(file)).sort()).toEqual(wanted.map((file) => basename(file)))
})
