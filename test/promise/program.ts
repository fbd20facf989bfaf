import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root, writeProject } from '../../bench/types/compile.js'

const read = (path) => readFileSync(join(root, 'test/promise', path), 'utf8')

/** The files of a program, by their paths within this folder. */
export const sourcesOf = (program: string): Record<string, string> =>
  Object.fromEntries(
    readdirSync(join(root, 'test/promise', program)).map((name) => [`${program}/${name}`, read(`${program}/${name}`)]),
  )

/** The modules that check something when they are run. */
export const scriptsOf = (program: string): string[] =>
  Object.keys(sourcesOf(program)).filter((path) => !/\/(expect|routes)\.ts$/.test(path))

/** A program as a project that builds into `out`. With `noUnusedLocals`, to import a name is to use it. */
export const writeProgram = (name: string, program: string): string =>
  writeProject(
    name,
    { 'program/expect.ts': read('program/expect.ts'), ...sourcesOf(program) },
    {
      noEmit: false,
      declaration: true,
      rootDir: '.',
      outDir: 'out',
      types: ['node'],
      noUnusedLocals: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
    },
  )

/** Runs one built module, which throws at the first result that has changed. */
export function runModule(project: string, source: string, commandLine: string): void {
  const script = join(project, 'out', source.replace(/\.ts$/, '.js'))
  execFileSync(process.execPath, [script, commandLine], { cwd: dirname(script), stdio: 'pipe' })
}

/** The names in the braces of each `import` or `export` that is `from` a module that fits. */
export const namesFrom = (text: string, fits: (module: string) => boolean): string[] =>
  [...text.matchAll(/^(?:import|export) (?:type )?\{([^}]*)\} from '(.*)'/gm)]
    .filter(([, , module]) => fits(module))
    .flatMap(([, names]) => names.replace(/\btype /g, '').match(/\w+/g) ?? [])
