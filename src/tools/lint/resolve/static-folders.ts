// The folders that a package serves from the root with no route, by the presets in `static-sites.ts`.
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { withoutSlash } from '../../load/app/middleware-paths.js'
import { REDIRECTS_FILE, STATIC_SITES, type StaticSite, USUAL_STATIC_FOLDER } from '../../presets/static-sites.js'
import { isFile, isFolder, readText } from '../../project/files.js'
import { packageJsonIn } from '../../project/read-config.js'
import { readProductSettings } from './product-settings.js'

export interface StaticFolders {
  /** Absolute. One may be the output of a build, and so not exist yet. */
  readonly folders: readonly string[]
  /** A bundler serves its root during development, and its build turns those links into others. */
  readonly bundlerRoot?: string | undefined
  /** The scripts and settings that may name a file that the build writes. Absent where nothing is built. */
  readonly buildStrings?: readonly string[] | undefined
  /** The paths under which its files are served too. None ends in a slash. */
  readonly bases?: readonly string[]
  /** The starts of the paths that a proxy rewrites before they reach the app. */
  readonly rewritten: readonly string[]
  /** `index.html` is served for any page that is no file. */
  readonly isSinglePage: boolean
}

const PROXIED_PATH = /^\^?(\/[\w/-]+)$/

function dependsOn(folder: string, name: string): boolean {
  const { dependencies, devDependencies, peerDependencies } = packageJsonIn(folder)
  return name in { ...dependencies, ...devDependencies, ...peerDependencies }
}

function applyPreset(site: StaticSite, folder: string, names: readonly string[]): StaticFolders | undefined {
  const { dependency, folders = [], folderKeys = [], folderInCommand, rootKey, rewriteKey, singlePageValue } = site
  const files = names.filter((name) => site.file.test(name))
  if (!files.length && !(dependency && names.includes('package.json') && dependsOn(folder, dependency)))
    return undefined
  const settings = files.flatMap((name) => readProductSettings(join(folder, name)) ?? [])
  const strings = settings.flatMap((each) => each.strings)
  const valuesOf = (key: string): string[] => settings.flatMap((each) => each.valuesOf(key))
  const roots = rootKey ? [...valuesOf(rootKey), '.'].map((path) => resolve(folder, path)) : []
  const bundlerRoot = roots.find(isFolder)
  const inCommands = folderInCommand ? strings.flatMap((text) => [...text.matchAll(folderInCommand)]) : []
  const given = [...folders, ...folderKeys.flatMap(valuesOf), ...inCommands.map(([, path = '']) => path)]
  const proxied = rewriteKey ? settings.flatMap((each) => each.keysHolding(rewriteKey)) : []
  return {
    folders: [folder, bundlerRoot ?? folder].flatMap((start) => given.map((path) => resolve(start, path))),
    bundlerRoot,
    bases: (site.baseKey ? valuesOf(site.baseKey) : []).filter((base) => /^\/\w/.test(base)).map(withoutSlash),
    buildStrings: site.namesOutput ? strings : undefined,
    rewritten: proxied.flatMap((key) => PROXIED_PATH.exec(key)?.[1] ?? []),
    isSinglePage: !!singlePageValue && strings.includes(singlePageValue),
  }
}

/** An item for each product that the folder is set up for. There is none if it is no package, unless it `isRoot` of the project. */
export function staticFoldersOf(folder: string, isRoot: boolean): StaticFolders[] {
  const names = attempt(() => readdirSync(folder)) ?? []
  const found = STATIC_SITES.flatMap((site) => applyPreset(site, folder, names) ?? [])
  const usual = { folders: [join(folder, USUAL_STATIC_FOLDER)], rewritten: [], isSinglePage: false }
  return found.length || isRoot ? [usual, ...found] : []
}

/** The paths that the host redirects, by a file in a static folder. In each, `*` stands for any text. */
export function redirectsIn(folder: string): string[] {
  const file = join(folder, REDIRECTS_FILE)
  const lines = isFile(file) ? readText(file).split('\n') : []
  const sources = lines.map((line) => line.trim().split(/\s+/)).filter((words) => !words.at(-1)?.startsWith('404'))
  return sources.flatMap(([source = '']) => (source[0] === '/' ? source.replace(/:[a-z]\w*/gi, '*') : []))
}
