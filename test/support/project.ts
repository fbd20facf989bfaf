import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import { root } from '../../bench/types/compile.js'

export const MAIN = join(root, 'dist/cli/main.js')

/** A git repository with nothing installed, which lasts for one test. A file whose text is `null` is deleted. */
export function repository(files: Record<string, string | null>) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'repository-')))
  onTestFinished(() => rmSync(home, { recursive: true, force: true }))
  const [folder, temporary] = [join(home, 'project'), join(home, 'tmp')]
  for (const each of [folder, temporary]) mkdirSync(each)
  const env = { ...process.env, TMPDIR: temporary }

  function write(changes: Record<string, string | null>) {
    for (const [name, text] of Object.entries(changes)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      if (text === null) rmSync(join(folder, name), { recursive: true })
      else writeFileSync(join(folder, name), text)
    }
  }
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' })
  function commit() {
    git('add', '-A')
    git('commit', '-m', 'Change')
  }
  function runIn(place, ...args) {
    const options = { cwd: join(folder, place), env, encoding: 'utf8' } as const
    const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], options)
    return { status, stdout, stderr }
  }
  /** Links Hono, this package and any others, each with its folder. */
  function install(others: Record<string, string> = {}) {
    write({ '.gitignore': 'node_modules\n' })
    for (const [name, target] of Object.entries({
      hono: join(root, 'node_modules/hono'),
      'uri-for-route': root,
      ...others,
    })) {
      mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
      symlinkSync(resolve(folder, target), join(folder, 'node_modules', name))
    }
  }
  git('init', '-b', 'main')
  write(files)
  return { folder, temporary, env, write, git, commit, install, runIn, run: (...args) => runIn('.', ...args) }
}

/** A plain Hono app with a GET route for each path. */
export const honoApp = (...paths) =>
  `import { Hono } from 'hono'\nconst app = new Hono()\n${paths.map((path) => `app.get('${path}', (c) => c.text(''))\n`).join('')}export default app\n`
