// The files that `lint` does not read, such as a Pug template, a file that git ignores, or the scripts of a package.json.
// A rename cannot rewrite them, so it is rejected if one of them has the name.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { show } from '../../errors.js'
import { attempt } from '../../values/custom.js'
import { isScript, readText } from '../project/files.js'
import { isIgnoredByGit } from '../scan/sources.js'
import { type Context, isSilenced, OVERRULE } from './context.js'
import { isPattern } from './mentions.js'
import type { Change } from './refusals.js'

export interface Unread {
  readonly file: string
  readonly text: string
}

const TEXT =
  /(^package\.json|\.(pug|jade|liquid|twig|jinja2?|j2|edge|vto|marko|mdx?|dust|mjml|txt|xml|rss|svg|webmanifest|json|ya?ml|[cm]?[jt]sx?|html?|ejs|eta|njk|nunj(ucks)?|hbs|handlebars|mustache|vue|svelte|astro))$/i
const NOT_SOURCE = /^\.|^node_modules$|\.min\.[cm]?js$|[-.]lock\.\w+$/
const DATA = /(?<!package|config[\w.]*)\.(json|ya?ml)$/i
const LARGEST = 1_000_000

const USE =
  /--(?:only|except|allow)[= ]\\?['"]?([^\s'"\\]+)|(?:(?:ForRoute|formFor|isCurrent)[\s(]+|\bname\s*[!=]==?\s*|linkTo\([^()]*?\bname:\s*|\b(?:Route(?:Handler|Params|Query)|Client(?:Input|Data))<[^<>,]*,\s*)['"`]([^'"`]+)/g

/** The texts in some folders, apart from those in `known`. A folder that git ignores is taken for a build's output. */
export function unreadIn(roots: readonly string[], known: ReadonlySet<string>): Unread[] {
  function walk(folder: string, root: string): Unread[] {
    return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
      const file = join(folder, entry.name)
      if (known.has(file) || NOT_SOURCE.test(entry.name)) return []
      if (entry.isDirectory()) return isIgnoredByGit(join(file, 'any'), root) ? [] : walk(file, root)
      const stem = file.replace(/\.(d\.ts|js)$/, '')
      const isCompiled = known.has(`${stem}.ts`) || known.has(`${stem}.tsx`)
      if (!TEXT.test(entry.name) || isCompiled) return []
      return attempt(() => (statSync(file).size > LARGEST ? [] : { file, text: readText(file) })) ?? []
    })
  }
  return roots.flatMap((root) => walk(root, root))
}

/** The code that a Markdown file shows is not run. */
const withoutExamples = ({ file, text }: Unread): string =>
  /\.md$/i.test(file) ? text.replace(/```[\s\S]*?```|`[^`\n]*`/g, (code) => ' '.repeat(code.length)) : text

export function unreadFault(
  unread: readonly Unread[],
  { names, computed }: Change,
  context: Context,
): string | undefined {
  // What a template is given cannot be followed, and may come from a file of data.
  const open = computed.find(({ link }) => !isScript(link.file) && !isSilenced(link, context))?.link
  for (const each of unread) {
    const { file, text } = each
    const where = (start: number): string => context.where({ file, start })
    for (const { 1: given, 2: quoted, index } of withoutExamples(each).matchAll(USE)) {
      const word = given ?? quoted ?? ''
      const start = word.slice(0, -1)
      const isHit =
        names.has(word) ||
        (isPattern(word) && [...names].some(([old, name]) => old.startsWith(start) !== name.startsWith(start)))
      if (isHit)
        return `${show(word)} at ${where(index)} is in a file that cannot be rewritten; change it by hand first`
    }
    const values =
      open && DATA.test(file) ? [...text.matchAll(/(?<=[:[,-]\s*["']?)([^\s"',:[\]{}]+)(?!["']?\s*:)/g)] : []
    const value = values.find(({ 1: word = '' }) => names.has(word))
    if (open && value)
      return `the name at ${context.where(open)} is computed, and may mean this route, by way of ${where(value.index)}; ${OVERRULE}`
  }
  return undefined
}
