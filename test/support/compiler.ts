import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile, root, type Version } from '../../bench/types/compile.js'
import { matrix } from './matrix.js'

export const versions: Version[] = matrix ? ['5.9', '6', '7'] : ['7']

/** The files of test-d/, by their path within it. */
export const typeTestFiles: Record<string, string> = Object.fromEntries(
  readdirSync(join(root, 'test-d'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, readFileSync(join(root, 'test-d', path), 'utf8')]),
)

export interface Diagnostic {
  file: string
  line: number
  column: number
  message: string
}

export function diagnostics(folder: string, version: Version): Diagnostic[] {
  const { ok, output } = compile(folder, version)
  const found = output
    .split(/\n(?=\S)/)
    .filter(Boolean)
    .map((text) => {
      const [, file = '', line = 0, column = 0, message = text] =
        /^(\S+)\((\d+),(\d+)\): error TS\d+: (.*)/s.exec(text) ?? []
      return { file, line: Number(line), column: Number(column), message: message.trim() }
    })
  if (!ok && !found.length) throw new Error('the compiler failed with no output')
  return found
}

/** Source for a statement that compiles only if its argument has exactly the given type. */
export const EXACTLY = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare function exactly<Wanted>(): <Given>(value: Given, ...differs: Same<Given, Wanted> extends true ? [] : [never]) => void
`
