import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { root } from '../../bench/types/compile.js'

/** A folder inside the package, where a module can import `uri-for-route`, and the command line to run there. */
export function workspace() {
  mkdirSync(join(root, '.scratch'), { recursive: true })
  const folder = mkdtempSync(join(root, '.scratch/cli-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  let count = 0

  function write(name, content) {
    writeFileSync(join(folder, name), content)
    return name
  }
  function run(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, 'dist/cli/main.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    })
    return { status, stdout, stderr }
  }
  return {
    folder,
    write,
    run,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    json: (...args) => JSON.parse(run(...args, '--json').stdout),
    manifest: (routes) => write(`table${count++}.json`, JSON.stringify(routes.toManifest())),
    load: async (name) => (await import(join(folder, name))).routes,
  }
}

export const moduleOf = (chain) =>
  `import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes()\n${chain}\n`
