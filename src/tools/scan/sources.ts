// The files to read: those named, and in a folder each of a known kind that git does not ignore.

import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { isFile, readText } from '../project/files.js'
import { foldersUp, isInside, nameOf } from '../project/paths.js'
import { messageOf, UsageError } from '../usage-error.js'
import { isReadable } from './file.js'

interface Rules {
  readonly folder: string
  readonly patterns: Ignore
}

const OTHER_TEMPLATE = /\.(pug|jade|liquid|twig|jinja2?|j2|edge|vto|marko|mdx|dust)$/i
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

function* walk(folder: string, outer: readonly Rules[]): Generator<string> {
  const rules = [...rulesIn(folder), ...outer]
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    const isFolder = entry.isDirectory()
    if (
      NOT_SOURCE.test(entry.name) ||
      !(isFolder || isReadable(path) || OTHER_TEMPLATE.test(path)) ||
      isIgnored(rules, path, isFolder)
    )
      continue
    if (isFolder) yield* walk(path, rules)
    else if (entry.isFile() || isFile(path)) yield path
  }
}

function filesAt(given: string, root: string): string[] {
  const path = resolve(root, given)
  if (!existsSync(path)) throw new UsageError(`cannot read ${given}: no such file or folder`)
  if (!statSync(path).isDirectory()) {
    if (isReadable(path)) return [path]
    throw new UsageError(`cannot lint ${given}: it is not a script, HTML, or a template of a known kind`)
  }
  try {
    return [...walk(path, rulesAbove(path, root))]
  } catch (error) {
    throw new UsageError(`cannot read ${given}: ${messageOf(error)}`)
  }
}

/** Absolute paths, sorted, and each once. `unread` are templates of other kinds. */
export function findSources(paths: readonly string[], root: string): { files: string[]; unread: string[] } {
  const all = [...new Set(paths.flatMap((given) => filesAt(given, root)))].sort()
  const files = all.filter(isReadable)
  if (!files.length)
    throw new UsageError(`there is no script, HTML, or template of a known kind in ${paths.join(', ')}`)
  return { files, unread: all.filter((file) => !isReadable(file)) }
}
