// The files to read: those named, and in a folder each of a known kind that git does not ignore.

import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { HOST_SETTINGS } from '../presets/servers.js'
import { isFile, readText } from '../project/files.js'
import { foldersUp, isInside, nameOf } from '../project/paths.js'
import { messageOf, UsageError } from '../usage-error.js'
import { isReadable } from './file.js'

interface Rules {
  readonly folder: string
  readonly patterns: Ignore
}

const OTHER_TEMPLATE = /\.(pug|jade|liquid|twig|jinja2?|j2|edge|vto|marko|mdx|dust)$/i
const OTHER_CLIENT = /\.(sh|bash|dart|swift|kt)$/
const NOT_SOURCE = /^(node_modules|\.git)$|\.(min\.[cm]?js|d\.[cm]?ts)$/

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'))

/** The rules that a folder brings, the strongest first. */
function rulesIn(folder: string): Rules[] {
  return ['.gitignore', '.git/info/exclude']
    .map((name) => join(folder, name))
    .filter((file) => existsSync(file))
    .map((file) => ({ folder, patterns: ignore({ ignorecase: false }).add(readText(file)) }))
}

function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(nameOf(path, folder) + (isFolder ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

/** The rules from above a folder, up to the root of its repository. One that is asked for is read even if ignored. */
function rulesAbove(folder: string, root: string): Rules[] {
  const rules: Rules[] = []
  for (const at of foldersUp(folder)) {
    if (isRepository(at)) return rules
    if (at !== dirname(at)) rules.push(...rulesIn(dirname(at)).filter((each) => !isIgnored([each], folder, true)))
  }
  // With no repository, the rules reach as far as the project's root.
  return rules.filter((each) => isInside(root, each.folder))
}

/** Whether git would ignore a file, which need not exist. */
export function isIgnoredByGit(path: string, root: string): boolean {
  const folders = foldersUp(dirname(path))
  const top = folders.findIndex((folder) => folder === root || isRepository(folder))
  return isIgnored((top < 0 ? folders : folders.slice(0, top + 1)).flatMap(rulesIn), path, false)
}

function* walk(
  folder: string,
  outer: readonly Rules[],
  isWanted: (path: string, entry: Dirent) => boolean,
): Generator<string> {
  const rules = [...rulesIn(folder), ...outer]
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    const isFolder = entry.isDirectory()
    if (NOT_SOURCE.test(entry.name) || !(isFolder || isWanted(path, entry)) || isIgnored(rules, path, isFolder))
      continue
    if (isFolder) yield* walk(path, rules, isWanted)
    else if (entry.isFile() || isFile(path)) yield path
  }
}

const isLinted = (file: string): boolean => isReadable(file) || HOST_SETTINGS.test(file)

function filesAt(given: string, root: string): string[] {
  const path = resolve(root, given)
  if (!existsSync(path)) throw new UsageError(`cannot read ${given}: no such file or folder`)
  if (!statSync(path).isDirectory()) {
    if (isLinted(path)) return [path]
    throw new UsageError(`cannot lint ${given}: it is not a script, HTML, or a template of a known kind`)
  }
  try {
    return [...walk(path, rulesAbove(path, root), (file) => isLinted(file) || OTHER_TEMPLATE.test(file))]
  } catch (error) {
    throw new UsageError(`cannot read ${given}: ${messageOf(error)}`)
  }
}

/** A shell script, or the source of a mobile app. It may call the app, and only `--since` reads it. */
export const isOtherClient = (file: string): boolean => OTHER_CLIENT.test(file)

export const findOtherClients = (root: string): string[] =>
  [...walk(root, rulesAbove(root, root), isOtherClient)].sort()

/** The scripts, pages and templates that are symbolic links. A folder that is one is never entered. */
export const findLinkedSources = (root: string): string[] => [
  ...walk(root, rulesAbove(root, root), (path, entry) => entry.isSymbolicLink() && isReadable(path)),
]

/** Absolute paths, sorted, and each once. */
export interface Sources {
  /** Scripts, pages and templates. */
  readonly files: string[]
  /** Those, and the settings of hosts, which hold paths but never a route's name. */
  readonly linted: string[]
  /** Templates of other kinds. */
  readonly unread: string[]
}

export function findSources(paths: readonly string[], root: string): Sources {
  const all = [...new Set(paths.flatMap((given) => filesAt(given, root)))].sort()
  const linted = all.filter(isLinted)
  if (!linted.length)
    throw new UsageError(`there is no script, HTML, or template of a known kind in ${paths.join(', ')}`)
  return { files: all.filter(isReadable), linted, unread: all.filter((file) => !isLinted(file)) }
}
