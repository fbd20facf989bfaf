// Loads the table that `--since` names: from a file, or from a copy of a revision.
import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { attempt } from '../../values/custom.js'
import { type Loaded, loadTables } from '../load/load.js'
import { readSettings } from '../load/settings.js'
import { isFile, isFolder } from '../project/files.js'
import { foldersUp, isInside, nameOf, nearestPackageJson } from '../project/paths.js'
import { packageJsonIn } from '../project/read-config.js'
import { workspaceMembers } from '../project/workspaces.js'
import { messageOf, UsageError } from '../usage-error.js'
import { inCopy, inWorking, lend, lendToAll, type Twins, writeCommit } from './copy.js'
import { findRevision } from './git.js'
import { withTemporaryFolder } from './temporary-folder.js'

/** The file that has the routes now. */
export interface Current {
  readonly file: string
  readonly exportName: string | undefined
  /** It was found by a search, and so has to be at the revision too. */
  readonly isFound: boolean
}

/** The folder that the file's package had, which a rename may have moved. */
function oldHomeOf(home: string, root: Twins): string {
  const same = inCopy(home, root)
  if (isFile(join(same, 'package.json'))) return same
  return workspaceMembers(root.copy).get(packageJsonIn(home).name ?? '') ?? (isFolder(same) ? same : root.copy)
}

const settingIn = (folder: string): string | undefined => attempt(() => readSettings(folder))?.file

/** The files of the copy that may stand for `file`. */
async function oldEntriesOf(file: string, { isFound }: Current, home: Twins, root: Twins): Promise<string[]> {
  const same = [inCopy(file, root), join(home.copy, relative(home.working, file))].find(isFile)
  const setting = settingIn(home.copy)
  const named = setting && isInside(root.copy, setting) && isFile(setting) ? setting : undefined
  if (named && ((same && isFound) || settingIn(home.working) === file)) return [named]
  if (same && !isFound) return [same]
  const { entriesIn } = await import('../project/entry.js')
  const entries = named ? [named] : entriesIn(home.copy)
  if (same) return entries.length === 1 ? entries : [same]

  // An app that lives on beside `file` was not moved there. But a bundle or a manifest may stand for its package's app.
  const apps = entriesIn(inWorking(home.copy, root))
  const others = apps.filter((app) => apps.includes(file) || !isInside(home.working, app))
  return entries.filter((entry) => !others.includes(inWorking(entry, root)))
}

async function loadRevision(revision: string, current: Current): Promise<Loaded | undefined> {
  const file = attempt(() => realpathSync(current.file)) ?? resolve(current.file)
  const { repository, commit } = findRevision(revision, isFolder(dirname(file)) ? dirname(file) : '.')
  return withTemporaryFolder(async (folder) => {
    const root = { working: realpathSync(repository), copy: join(folder, basename(repository) || 'root') }
    const files = writeCommit(commit, root)
    if (!files) {
      const advice = 'run "git fetch --refetch --no-filter", or clone with no filter'
      throw new UsageError(`cannot read --since ${revision}: this partial clone lacks some of its files; ${advice}`)
    }
    lendToAll(files, root)
    const nearest = dirname(nearestPackageJson(dirname(file)) ?? root.working)
    const working = isInside(root.working, nearest) ? nearest : root.working
    const home = { working, copy: oldHomeOf(working, root) }
    if (home.copy !== inCopy(working, root)) lend(home, root)

    const entries = await oldEntriesOf(file, current, home, root)
    const [entry] = entries
    if (!entry) return undefined
    if (entries.length > 1) {
      const names = entries.map((each) => nameOf(each, root.copy)).join(', ')
      const advice = 'export a manifest from the right one, and give that to --since'
      throw new UsageError(`${revision} has no ${current.file}, and has several other apps: ${names}; ${advice}`)
    }
    if (!isInside(root.copy, realpathSync(entry))) {
      const advice = 'export a manifest from its old version, and give that to --since'
      throw new UsageError(`${current.file} is installed or linked, so ${revision} has no version of it; ${advice}`)
    }
    const here = inCopy(realpathSync('.'), root)
    const cwd = [here, ...foldersUp(home.copy)].find((each) => isInside(root.copy, each) && isFolder(each)) as string
    const loading = loadTables(relative(cwd, entry), current.exportName, 'any', { kind: 'revision', cwd })
    const loaded = await loading.catch((error) => {
      throw new UsageError(`in ${revision}, ${messageOf(error).replaceAll(root.copy, root.working)}`)
    })
    const gaps = loaded.gaps.map((gap) => ({ ...gap, file: gap.file.replace(root.copy, () => root.working) }))
    return { ...loaded, gaps }
  })
}

/** A file comes before a revision of the same name. Gives `undefined` for a revision that has no app yet. */
export async function loadOldTable(old: string, current: Current): Promise<Loaded | undefined> {
  if (!old) throw new UsageError('--since needs a git revision, a manifest or a module, and was given an empty string')
  return isFile(old) ? loadTables(old, current.exportName) : loadRevision(old, current)
}
