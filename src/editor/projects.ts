// Which project a file belongs to. A workspace may have one in each package.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readSettings } from '../tools/load/settings.js'
import { entriesIn } from '../tools/project/entry.js'
import { filesUp, isInside, isInstalled, nameOf } from '../tools/project/paths.js'
import { dependenciesOf, relatedPackages } from '../tools/project/related-packages.js'
import { messageOf } from '../tools/usage-error.js'
import { installAbove } from './install.js'
import { type Host, openProject, type Project, type Setup, stampOf } from './project.js'

export interface Projects {
  /** Opens the project if need be. */
  of(path: string): Project | undefined
  all(): Project[]
  /** Reads the settings again, and closes each project whose own have changed. */
  refresh(): void
  setFolders(folders: readonly string[]): void
  /** From now on, a file opens a project only if the copy of the package in this folder is the nearest to it. */
  keepTo(install: string): void
}

export const SETTING = '"uri-for-route": { "file": "src/app.ts" }'

/** `advise` shows a message to the user. */
export function createProjects(given: Omit<Host, 'relatedTo'>, advise: (message: string) => void): Projects {
  /** By root. `undefined` is a package that has no project. */
  const opened = new Map<string, Project | undefined>()
  /** The state of the package.json of each package that has none, since nothing watches those. */
  const stamps = new Map<string, string | undefined>()
  const said = new Set<string>()
  let folders: readonly string[] = []
  let install: string | undefined
  const host: Host = { ...given, relatedTo: (root, files) => relatedPackages(root, files, folders) }

  function sayOnce(message: string): undefined {
    if (!said.has(message)) advise(message)
    said.add(message)
  }

  function guessFile(root: string): string | undefined {
    const entries = entriesIn(root)
    if (entries.length === 1) return entries[0]
    if (!entries.length && !dependenciesOf(root).includes('uri-for-route')) return undefined
    const names = entries.slice(0, 3).map((file) => nameOf(file, root))
    const cause = names.length ? `found several apps or tables (${names.join(', ')})` : 'found no app or table'
    return sayOnce(`uri-for-route ${cause}. Name the file with ${SETTING} in ${join(root, 'package.json')}.`)
  }

  function setupOf(root: string, mayGuess: boolean): Setup | undefined {
    try {
      const settings = existsSync(join(root, 'package.json')) ? readSettings(root) : undefined
      const file = settings?.file ?? (mayGuess ? guessFile(root) : undefined)
      if (!file) return undefined
      return {
        root,
        file,
        public: settings?.public ?? [],
        ignore: settings?.ignore ?? [],
        origin: settings?.origin ?? [],
      }
    } catch (error) {
      return sayOnce(`uri-for-route ${messageOf(error)}.`)
    }
  }

  function projectAt(root: string, mayGuess: boolean): Project | undefined {
    const stamp = stampOf(join(root, 'package.json'))
    if (opened.get(root) || (opened.has(root) && stamps.get(root) === stamp)) return opened.get(root)
    const setup = setupOf(root, mayGuess)
    if (!setup && !mayGuess) return undefined
    stamps.set(root, stamp)
    opened.set(root, setup && openProject(setup, host))
    return opened.get(root)
  }

  const all = (): Project[] => [...opened.values()].filter((project) => project !== undefined)

  function of(path: string): Project | undefined {
    // Opening a stray file must not run the code around it.
    const folder = folders.find((each) => isInside(each, path))
    if (isInstalled(path.slice(folder?.length))) return undefined
    const isStray = (folders.length > 0 && !folder) || (install !== undefined && installAbove(path) !== install)
    if (isStray) return all().find((project) => project.has(path))
    // The nearest package counts wherever it is, and those above it only up to the workspace's folder.
    const roots = filesUp(dirname(path), ['package.json'])
      .map((file) => dirname(file))
      .filter((root, index) => index === 0 || (!!folder && isInside(folder, root)))
    for (const root of roots) {
      const project = projectAt(root, false)
      if (project) return project
    }
    const nearest = roots[0] ?? folder
    const own = nearest === undefined ? undefined : projectAt(nearest, true)
    return own ?? all().find((project) => project.has(path))
  }

  function refresh(): void {
    for (const [root, project] of opened) {
      if (project && JSON.stringify(setupOf(root, true)) === JSON.stringify(project.setup)) continue
      project?.close()
      opened.delete(root)
    }
    host.onChange()
  }

  return {
    of,
    all,
    refresh,
    keepTo(folder) {
      install = folder
    },
    setFolders(list) {
      folders = list
      for (const [root, project] of opened) {
        if (list.some((folder) => isInside(folder, root) || isInside(root, folder))) continue
        project?.close()
        opened.delete(root)
      }
      for (const folder of list) projectAt(folder, false)
    },
  }
}
