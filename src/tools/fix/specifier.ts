// The path by which a script imports the table, in the style of the imports that the project has already.
import { readdirSync } from 'node:fs'
import { dirname, extname, join, relative, sep } from 'node:path'
import { getTsconfig } from 'get-tsconfig'
import { attempt } from '../../values/custom.js'
import { nearest } from './nearest.js'
import type { Script } from './script.js'
import { scriptAt, specifiersIn, type TableModule } from './table-module.js'

interface Example {
  readonly specifier: string
  readonly file: string
}

const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/
const MOST_NEIGHBOURS = 20

const slashed = (path: string): string => path.replaceAll(sep, '/')

const examplesIn = (script: Script | undefined, { resolve }: TableModule): Example[] =>
  (script ? specifiersIn(script, true) : []).flatMap((specifier) => {
    const file = resolve(script?.path as string, specifier)
    return file ? [{ specifier, file }] : []
  })

/** The script's own imports of the project's files, or else those of the first neighbour that has some. */
function examplesFor(script: Script, table: TableModule): Example[] {
  const own = examplesIn(script, table)
  if (own.length) return own
  for (const folder of new Set([dirname(script.path), dirname(table.path)])) {
    const names = readdirSync(folder).filter((name) => SCRIPT_ENDING.test(name) && !name.includes('.config.'))
    for (const name of names.sort().slice(0, MOST_NEIGHBOURS)) {
      const examples = examplesIn(scriptAt(join(folder, name)), table)
      if (examples.length) return examples
    }
  }
  return []
}

/** As in the examples, or with none as the project's settings call for. */
function endingFor(examples: readonly Example[], path: string): string {
  const own = extname(path)
  const compiled = own.replace('t', 'j').replace('x', '')
  const withEnding = examples.filter(({ specifier }) => SCRIPT_ENDING.test(specifier))
  if (withEnding.some(({ specifier }) => /tsx?$/.test(specifier))) return own
  const options = examples.length ? undefined : attempt(() => getTsconfig(path))?.config.compilerOptions
  const isDeno = !examples.length && ['deno.json', 'deno.jsonc'].some((name) => nearest(dirname(path), name))
  if (isDeno || options?.allowImportingTsExtensions || options?.rewriteRelativeImportExtensions) return own
  const isBare = examples.length ? !withEnding.length : /^bundler$/i.test(options?.moduleResolution ?? '')
  // `.mts` and `.cts` are never found without an ending.
  if (isBare && !/^\.[cm]/.test(own)) return ''
  return own.includes('t') ? compiled : own
}

/** From `@/lib/db`, which is `src/lib/db.ts`, it follows that `@/routes` is `src/routes.ts`. */
function aliasedAs({ specifier, file }: Example, stem: string): string[] {
  const [alias, ...rest] = specifier.replace(SCRIPT_ENDING, '').split('/')
  const tail = rest.join('/')
  const place = slashed(file).replace(SCRIPT_ENDING, '')
  const folder = [`/${tail}`, `/${tail}/index`].flatMap((end) =>
    place.endsWith(end) ? place.slice(0, -end.length) : [],
  )[0]
  return tail && folder && stem.startsWith(`${folder}/`) ? [alias + stem.slice(folder.length)] : []
}

export function specifierFor(script: Script, table: TableModule): string {
  const examples = examplesFor(script, table)
  const ending = endingFor(examples, table.path)
  const stem = slashed(table.path).replace(SCRIPT_ENDING, '')
  const aliased = examples.filter(({ specifier }) => specifier[0] !== '.').flatMap((each) => aliasedAs(each, stem))
  const path = slashed(relative(dirname(script.path), table.path)).replace(SCRIPT_ENDING, '')
  const near = path.startsWith('../') ? path : `./${path}`
  const candidates = [...aliased, near].map((each) => each + ending)
  return candidates.find((each) => table.resolve(script.path, each) === table.path) ?? near + extname(table.path)
}
