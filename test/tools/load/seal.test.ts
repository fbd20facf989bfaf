// The quick part of the proof that reading an app changes nothing. test/system/seal.test.ts has the whole.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../../bench/types/compile.js'
import { NODE_EFFECTS, worldFor } from '../../support/effects.js'
import { runAsync } from '../../support/processes.js'

test.each([
  { timing: 'awaited', failure: 'settings', home: 'own' },
  { timing: 'unawaited', failure: 'none', home: 'package' },
] as const)(
  'an app with effects that are $timing changes nothing, and the command writes its own file',
  async (plan) => {
    const { folder, changes } = await worldFor({ ...plan, effects: NODE_EFFECTS })
    const command = [process.execPath, join(root, 'dist/cli/main.js'), 'export', 'app.js', '--out', 'out.json']
    const { stdout } = await runAsync(folder, command)
    expect(stdout).toBe(`Wrote ${Object.keys(NODE_EFFECTS).length + 1} routes to out.json\n`)
    expect(changes()).toEqual(['out.json'])
  },
)
