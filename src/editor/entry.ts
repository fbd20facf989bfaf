// Finds the module to load in a package that has no setting for it.

import { isGenerated } from '../tools/navigate/declarations.js'
import { isScript } from '../tools/navigate/tree.js'
import { readText } from '../tools/project/files.js'
import { nameOf } from '../tools/project/paths.js'
import { createResolver, scriptPathOf } from '../tools/project/resolve.js'
import { attempt } from '../values/custom.js'

const NOT_THE_APP =
  /\.(test|spec|stories|bench)\.\w+$|(^|\/)(__tests__|tests?|e2e|examples?|bench|fixtures|dist|build)\//
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g

const buildsApp = (text: string): boolean =>
  /\bnew \w*Hono\b/.test(text) || (/['"]uri-for-route\/hono['"]/.test(text) && /\bcreateApp\s*[(<]/.test(text))

/** A module that only exports a function has built no app once it has run. Its top-level statements are not indented. */
const buildsAppAtOnce = (text: string): boolean =>
  buildsApp(text) &&
  /^(export default|(export )?(const|let|var) [^=]+=)(?!\s*(async|function|\(|\w+\s*=>))[^;\n]*?(Hono|[aA]pp|[sS]erver)/m.test(
    text,
  )

const buildsTable = (text: string): boolean => /['"]uri-for-route['"]/.test(text) && /\bdefineRoutes\s*\(/.test(text)

/** The modules that build an app or a table, and that no other such module imports. One of them is plain to see. */
export function entriesAmong(files: readonly string[], root: string): string[] {
  const resolve = createResolver()
  const scripts = files.filter((file) => isScript(file) && !NOT_THE_APP.test(nameOf(file, root)))
  const texts = new Map(scripts.map((file) => [file, attempt(() => readText(file)) ?? '']))
  const having = (test: (text: string) => boolean): string[] =>
    scripts.filter((file) => test(texts.get(file) as string))

  function importsOf(entry: string): Set<string> {
    // A set visits what is added while it is walked.
    const reached = new Set([entry])
    for (const file of reached)
      for (const [, specifier = ''] of texts.get(file)?.matchAll(IMPORT) ?? [])
        reached.add(scriptPathOf(resolve(specifier, file)) ?? entry)
    return reached
  }

  const tables = having(buildsTable)
  const written = tables.filter((file) => !isGenerated(texts.get(file) as string))
  const builders =
    [having(buildsAppAtOnce).length ? having(buildsApp) : [], written, tables, having(buildsApp)].find(
      ({ length }) => length,
    ) ?? []
  const imports = new Map(builders.map((file) => [file, importsOf(file)]))
  const isInside = (inner: string, outer: string): boolean =>
    !!imports.get(outer)?.has(inner) && !imports.get(inner)?.has(outer)
  const entries = builders.filter((file) => !builders.some((other) => isInside(file, other)))

  // A plain Hono app that links by name has the names in a table of its own, as after `export` and `lint --fix`.
  const reached = [...new Set(entries.flatMap((file) => [...(imports.get(file) ?? [])]))]
  const mentions = (pattern: RegExp): boolean => reached.some((file) => pattern.test(texts.get(file) ?? ''))
  const linked =
    mentions(/\bpathForRoute\(/) && !mentions(/\bcreateApp\b/) ? tables.filter((file) => reached.includes(file)) : []
  return linked.length === 1 && entries.length === 1 ? linked : entries
}
