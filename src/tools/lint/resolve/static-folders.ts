// The folders that a package serves from the root with no route, by convention or by the settings of Vite or Wrangler.
// Those settings are searched as text, since running them would need the project's packages.
import { existsSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { readSourceText } from '../../project/files.js'

export interface StaticFolders {
  /** Absolute. One may be the output of a build, and so not exist yet. */
  readonly folders: readonly string[]
  /** Vite serves its root during development, and its build turns those links into others. */
  readonly viteRoot: string | undefined
  /** The scripts and settings that may name a file that the build writes. */
  readonly buildText: string
  /** The starts of the paths that Vite's proxy rewrites before they reach the app. */
  readonly rewritten: readonly string[]
  /** Wrangler serves `index.html` for any page that is no file. */
  readonly isSinglePage: boolean
}

const PACKAGE = /^(package\.json|deno\.jsonc?)$/
const VITE = /^vite\.config\.[cm]?[jt]s$/
const WRANGLER = /^wrangler\.(toml|jsonc?)$/
const REWRITING_PROXY = /["']\^?(\/[\w/-]+)["']\s*:\s*\{(?:\$\{[^}]*\}|[^}])*\brewrite\b/g
const COMMENT = /^\s*(#|\/\/).*/gm

/** The first string in the value of each such key, as in `root: resolve(__dirname, 'web')`. */
const valuesOf = (text: string, key: string): string[] =>
  [...text.matchAll(new RegExp(String.raw`\b(?:${key})["']?\s*[:=][^"'\n{]*["']([^"'\n]+)`, 'g'))].map(
    ([, value]) => value as string,
  )

/** Gives `undefined` for a folder that is no package, unless it `isRoot` of the project. */
export function staticFoldersOf(folder: string, isRoot: boolean): StaticFolders | undefined {
  const names = attempt(() => readdirSync(folder)) ?? []
  const [manifest, vite, wrangler] = [PACKAGE, VITE, WRANGLER].map((kind) =>
    names
      .filter((name) => kind.test(name))
      .map((name) => `${attempt(() => readSourceText(join(folder, name)).text.replace(COMMENT, ''))}\n`)
      .join(''),
  ) as [string, string, string]
  if (!isRoot && !manifest && !vite && !wrangler) return undefined
  const roots = valuesOf(vite, 'root').map((root) => resolve(folder, root))
  const viteRoot = vite || /"vite"\s*:/.test(manifest) ? (roots.find((root) => existsSync(root)) ?? folder) : undefined
  const given = [
    'public',
    ...(names.some((name) => name.startsWith('svelte.config.')) ? ['static'] : []),
    ...valuesOf(wrangler, 'directory|bucket|assets|pages_build_output_dir'),
    ...[...manifest.matchAll(/(?:--assets[= ]|pages (?:dev|deploy) )([\w.][\w./-]*)/g)].map(
      ([, path]) => path as string,
    ),
  ]
  const ofVite = viteRoot ? ['public', ...valuesOf(vite, 'publicDir')] : []
  const folders = [
    ...[...given, ...ofVite].map((path) => resolve(folder, path)),
    ...ofVite.map((path) => resolve(viteRoot as string, path)),
  ]
  return {
    folders: [...new Set(folders)],
    viteRoot,
    buildText: manifest + vite,
    rewritten: [...vite.matchAll(REWRITING_PROXY)].map(([, start]) => start as string),
    isSinglePage: wrangler.includes('single-page-application'),
  }
}
