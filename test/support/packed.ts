// The package as a user gets it: packed, and installed from the tarball.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from '../../bench/types/compile.js'
import { emptyFolder, run } from './processes.js'

let tarball: string | undefined

export function packed(): string {
  if (!tarball) {
    const folder = emptyFolder()
    const output = run(root, 'npm', 'pack', '--silent', '--pack-destination', folder)
    tarball = join(folder, output.trim().split('\n').at(-1) as string)
  }
  return tarball
}

/** The path of a program from test/system/runtimes. */
export const runtime = (name): string => join(root, 'test/system/runtimes/node_modules/.bin', name)

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}

/** A new project that has this package and the others. */
export function userProject(type: 'module' | 'commonjs', ...packages: string[]): string {
  const folder = emptyFolder()
  writeFiles(folder, { 'package.json': JSON.stringify({ type }) })
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', packed(), ...packages)
  return folder
}
