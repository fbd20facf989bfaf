import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, writeProject } from '../../bench/types/compile.js'

const folder = join(root, 'test/promise/program')

export const sources: Record<string, string> = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
)

/** The program as a project that builds into `out`. With `noUnusedLocals`, to import a name is to use it. */
export const writeProgram = (name: string): string =>
  writeProject(name, sources, {
    noEmit: false,
    declaration: true,
    rootDir: '.',
    outDir: 'out',
    types: ['node'],
    noUnusedLocals: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
  })

/** Runs one built module, which throws at the first result that has changed. */
export function runModule(project: string, source: string, commandLine: string): void {
  const script = source.replace(/\.ts$/, '.js')
  execFileSync(process.execPath, [script, commandLine], { cwd: join(project, 'out'), stdio: 'pipe' })
}

/** The names in the braces of each `import` or `export` that is `from` a module that fits. */
export const namesFrom = (text: string, fits: (module: string) => boolean): string[] =>
  [...text.matchAll(/^(?:import|export) (?:type )?\{([^}]*)\} from '(.*)'/gm)]
    .filter(([, , module]) => fits(module))
    .flatMap(([, names]) => names.replace(/\btype /g, '').match(/\w+/g) ?? [])
