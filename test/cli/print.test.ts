import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { workspace } from '../support/cli.js'

const { folder, manifest } = workspace()

// Its report is larger than a pipe's buffer.
const lines = Array.from({ length: 500 }, (_, index) => [`page${index}`, `GET /${'long'.repeat(50)}/${index}`])
const routes = defineRoutes().add(Object.fromEntries(lines))
const list = [process.execPath, join(root, 'dist/cli/main.js'), 'list', manifest(routes), '--json']

const shell = (script) => spawnSync('bash', ['-c', script, 'bash', ...list], { cwd: folder, encoding: 'utf8' })

describe.skipIf(!existsSync('/dev/full'))('standard output', () => {
  test.each([
    ['takes nothing', '"$@" > /dev/full', 'ENOSPC'],
    ['takes only a part', 'ulimit -f 1; "$@" > cut.json', 'EFBIG'],
  ])('that %s is exit code 2', (_, script, code) => {
    const { status, stderr } = shell(script)
    expect(stderr).toMatch(new RegExp(`^uri-for-route: cannot write to standard output: ${code}.*\n$`))
    expect(status).toBe(2)
  })

  test('that its reader closes early is no error', () => {
    expect(shell('set -o pipefail; "$@" | head -c 1')).toMatchObject({ status: 0, stdout: '[', stderr: '' })
  })
})
