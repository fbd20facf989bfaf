// The path by which a script imports the table, in the style of the imports that the project has already.

import { readdirSync } from 'node:fs'
import { dirname, extname, join, sep } from 'node:path'
import { createConfigs } from '../../project/configs.js'
import { filesUp, nameOf } from '../../project/paths.js'
import { scriptPathOf } from '../../project/resolve.js'
import { SCRIPT_ENDING } from '../../project/specifiers.js'
import type { Script } from '../../script/script.js'
import { isTypeScript, type Sources } from './sources.js'

interface Example {
  readonly specifier: string
  readonly file: string
}

const MOST_NEIGHBOURS = 20

const slashed = (path: string): string => path.replaceAll(sep, '/')

const examplesIn = (script: Script | undefined, { modules }: Sources): Example[] =>
  (script?.imports() ?? []).flatMap(({ specifier }) => {
    const file = scriptPathOf(modules.targetOf(specifier, script?.path as string))
    return file ? [{ specifier, file }] : []
  })

/** The script's own imports of the project's files, or else those of the first neighbour that has some. */
function examplesFor(script: Script, sources: Sources): Example[] {
  const own = examplesIn(script, sources)
  if (own.length) return own
  for (const folder of new Set([dirname(script.path), dirname(sources.tableFile)])) {
    const names = readdirSync(folder).filter((name) => SCRIPT_ENDING.test(name) && !name.includes('.config.'))
    for (const name of names.sort().slice(0, MOST_NEIGHBOURS)) {
      const examples = examplesIn(sources.modules.scriptAt(join(folder, name)), sources)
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
  if (withEnding.some(({ specifier }) => isTypeScript(specifier))) return own
  const options = examples.length ? undefined : createConfigs().tsconfigOf(path)?.config.compilerOptions
  const isDeno = !examples.length && filesUp(dirname(path), ['deno.json', 'deno.jsonc']).length > 0
  if (isDeno || options?.allowImportingTsExtensions || options?.rewriteRelativeImportExtensions) return own
  const isBare = examples.length ? !withEnding.length : options?.moduleResolution?.toLowerCase() === 'bundler'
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

export function specifierFor(script: Script, sources: Sources): string {
  const { tableFile } = sources
  const examples = examplesFor(script, sources)
  const ending = endingFor(examples, tableFile)
  const stem = slashed(tableFile).replace(SCRIPT_ENDING, '')
  const aliased = examples.filter(({ specifier }) => specifier[0] !== '.').flatMap((each) => aliasedAs(each, stem))
  const path = nameOf(tableFile, dirname(script.path)).replace(SCRIPT_ENDING, '')
  const near = path.startsWith('../') ? path : `./${path}`
  const isTable = (specifier: string): boolean =>
    sources.scriptBehind(specifier, script.path) === sources.realPathOf(tableFile)
  return [...aliased, near].map((each) => each + ending).find(isTable) ?? near + extname(tableFile)
}
