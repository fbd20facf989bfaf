// One package's table and files, kept in step with the disk and with the editor's buffers.
import { statSync } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { createLinter, type Linter } from '../tools/lint/linter.js'
import type { Failure, Outcome } from '../tools/load/child/protocol.js'
import { NO_ROUTES, openSnapshot, type Recorded } from '../tools/load/snapshot.js'
import { createNavigator, type Navigator } from '../tools/navigate/navigator.js'
import { type Unread, unreadIn } from '../tools/navigate/unread.js'
import { isSameFile, isScript, readText } from '../tools/project/files.js'
import { isInside, nameOf, realPathOf } from '../tools/project/paths.js'
import { isReadable } from '../tools/scan/file.js'
import { findSources } from '../tools/scan/sources.js'
import { messageOf } from '../tools/usage-error.js'
import { attempt } from '../values/custom.js'
import { type Load, startLoad } from './load.js'
import { keepsTable } from './unsaved.js'
import { createWatcher } from './watch.js'

export interface Setup {
  readonly root: string
  readonly file: string
  readonly public: readonly string[]
  readonly ignore: readonly string[]
  readonly origin?: readonly string[]
}

export interface Host {
  /** The editor's text of each open file, by its real path. */
  readonly buffers: ReadonlyMap<string, string>
  /** Something changed that diagnostics depend on. */
  onChange(): void
  /** The settings may have changed, or the source from which the file was guessed. */
  onSetupChange(): void
  /** The folders of the workspace's other packages that hold one of `files`, or depend on such a one or on `root`. */
  relatedTo(root: string, files: readonly string[]): string[]
  log(message: string): void
}

/** The last table that loaded, with all that is built on it. */
export interface Engine {
  readonly recorded: Recorded
  readonly linter: Linter
  readonly navigator: Navigator
}

export interface Project {
  readonly setup: Setup
  engine(): Engine | undefined
  /** Why the last load failed, if it did. */
  failure(): Failure | undefined
  /** Resolves once the first load has ended. */
  readonly started: Promise<void>
  /** Catches up with the disk, and resolves once no load is under way. */
  settle(): Promise<void>
  /** As `settle`, but it looks only at the files that the module has read, and those that the watcher has reported. */
  settleTable(): Promise<void>
  /** Why the table may not be the one that the source now gives, as a clause. Settle the table first. */
  doubtAboutTable(): string | undefined
  /** The project's names for a real path: the path itself, and each symbolic link to it. */
  namesOf(real: string): string[]
  /** Another of the project's files that is a hard link to this one. */
  hardLinkTo(real: string): string | undefined
  /** Whether `lint` would read the file. */
  has(path: string): boolean
  /** Whether the linter has the text that is on disk now, whatever the watcher has reported. */
  isAsOnDisk(path: string): boolean
  /** Tells that a buffer was opened, edited or closed. */
  touch(path: string): void
  /** Tells that the editor has saved a file, in case the watcher is not working. */
  saved(path: string): void
  unread(): Unread[]
  close(): void
}

const QUIET_MS = 50
const CONFIG = /^(\.gitignore|package(-lock)?\.json|[jt]sconfig.*\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/

export function stampOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }))
  return stats && `${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`
}

const sourcesIn = (folder: string): string[] => attempt(() => findSources([folder], folder).files) ?? []

/** It knows one file, and no routes. */
export function engineWithoutTable(path: string, text: string | undefined): Engine {
  const [recorded, root] = [openSnapshot(NO_ROUTES), dirname(path)]
  const linter = createLinter(recorded.loaded, { root, tableFile: path, public: [], ignore: [] })
  linter.setFile(path, text)
  return { recorded, linter, navigator: createNavigator(recorded, linter, root) }
}

/** Why an edit cannot rely on the table after a failed load, as a clause. */
export const outOfDate = ({ message }: Failure): string => `the routes may be out of date (${message})`

export function openProject(setup: Setup, host: Host): Project {
  const { root, file } = setup
  const stamps = new Map<string, string | undefined>()
  /** The real path of each file that is reached through a symbolic link. */
  const links = new Map<string, string>()
  /** The files that the module has read. A change in one of them loads it again. */
  let appFiles = new Set([file])
  /** The packages that declare its routes, and those that depend on them. They may use its names. */
  let related = host.relatedTo(root, [])
  const folders = (): string[] => [root, ...related]
  let engine: Engine | undefined
  let failure: Failure | undefined
  let run: Load | undefined
  let loading = Promise.resolve()
  let timer: NodeJS.Timeout | undefined
  /** The paths that the watcher has reported since the last look at the disk. */
  const reported = new Set<string>()
  const changedInRun = new Set<string>()

  function report(path: string): void {
    const name = basename(path)
    if (name === 'package.json') host.onSetupChange()
    // What has no extension may be a folder.
    if (!isReadable(path) && extname(path) && !appFiles.has(path) && !CONFIG.test(name)) return
    reported.add(path)
    clearTimeout(timer)
    timer = setTimeout(() => catchUpWith([]), QUIET_MS)
  }
  const watcher = createWatcher(root, report)

  /** An open file counts even if git ignores it, or it is not on disk yet. */
  const isOwn = (path: string): boolean =>
    stamps.has(path) || (isInside(root, path) && !path.slice(root.length).includes('node_modules'))

  const linksTo = (real: string): string[] => [...links].flatMap(([link, target]) => (target === real ? link : []))

  const bufferOf = (path: string): string | undefined => host.buffers.get(links.get(path) ?? path)

  /** Every name of a file gets the same text. A link stays a file of its own, since its imports may lead elsewhere. */
  function give(path: string): void {
    const real = stamps.get(path) === undefined ? path : realPathOf(path)
    if (real === path) links.delete(path)
    else links.set(path, real)
    const isThere = stamps.get(path) !== undefined || host.buffers.has(path)
    if (isThere && isReadable(path)) engine?.linter.setFile(path, bufferOf(path))
    else engine?.linter.dropFile(path)
  }

  function list(): Set<string> {
    const all = new Set([...folders().flatMap(sourcesIn), ...appFiles])
    watcher.cover(all)
    return all
  }

  /** A file that is written again with the same text needs no new run. */
  function isOutdated(path: string): boolean {
    const asRun = failure || run ? undefined : engine?.recorded.texts.get(path)
    return appFiles.has(path) && (asRun === undefined || asRun !== attempt(() => readText(path)))
  }

  /** Looks at some known files, or else lists them all again. */
  function catchUp(known?: readonly string[]): void {
    clearTimeout(timer)
    const hasNewConfig = [...reported].some((path) => CONFIG.test(basename(path)))
    reported.clear()
    const present = known ? new Set(known) : list()
    const changed = [...(known ?? new Set([...present, ...stamps.keys()]))].filter((path) => {
      const [old, stamp] = [stamps.get(path), present.has(path) ? stampOf(path) : undefined]
      if (present.has(path)) stamps.set(path, stamp)
      else stamps.delete(path)
      return stamp !== old
    })
    changed.forEach(give)
    for (const path of run ? changed : []) changedInRun.add(path)
    // A load that failed or had gaps may have lacked a file that has just come.
    const isWanting = !!failure || !!engine?.recorded.loaded.gaps.length
    const matters = (path: string): boolean => isOutdated(path) || (isWanting && isScript(path))
    if (hasNewConfig || changed.some(matters)) load()
    else if (changed.length) host.onChange()
  }

  /** Looks at what the watcher has reported, and at some more known files. */
  function catchUpWith(more: Iterable<string>): void {
    const areEdits = [...reported].every((each) => stamps.has(each) && stampOf(each))
    catchUp(areEdits ? [...new Set([...reported, ...more, ...links.keys()])] : undefined)
  }

  function doubtAboutTable(): string | undefined {
    if (failure) return outOfDate(failure)
    for (const path of appFiles) {
      const unsaved = bufferOf(path)
      if (unsaved !== undefined && engine && !keepsTable(links.get(path) ?? path, unsaved, engine.recorded))
        return `${nameOf(path, root)} has unsaved changes that may affect the routes; save it first`
    }
    return undefined
  }

  function hardLinkTo(real: string): string | undefined {
    if ((attempt(() => statSync(real).nlink) ?? 1) < 2) return undefined
    const isOther = (path: string): boolean => (links.get(path) ?? path) !== real
    return [...stamps.keys(), ...host.buffers.keys()].find((path) => isOther(path) && isSameFile(path, real))
  }

  function adopt(recorded: Recorded): void {
    const settings = { ...setup, tableFile: file, knowsCustomTypes: false, keepsVocabularies: true }
    const linter = engine?.linter ?? createLinter(recorded.loaded, settings)
    const isFirst = !engine
    if (!isFirst) linter.setTable(recorded.loaded)
    engine = { recorded, linter, navigator: createNavigator(recorded, linter, root) }
    if (isFirst) for (const path of [...stamps.keys(), ...host.buffers.keys()].filter(isOwn)) give(path)
    for (const remark of recorded.loaded.remarks) host.log(remark)
  }

  function take(outcome: Outcome): void {
    failure = 'failure' in outcome ? outcome.failure : undefined
    const files = 'failure' in outcome ? [...appFiles, ...outcome.failure.files] : outcome.snapshot.facts.files
    appFiles = new Set([file, ...files])
    watcher.cover(appFiles)
    for (const path of [...appFiles].filter((each) => !stamps.has(each))) {
      stamps.set(path, stampOf(path))
      give(path)
    }
    try {
      if ('snapshot' in outcome) adopt(openSnapshot(outcome.snapshot))
      // Reading every file now spares the first question the wait.
      for (const path of engine?.linter.files() ?? []) engine?.linter.nameLinksOf(path)
    } catch (error) {
      failure = { message: messageOf(error), files: [] }
    }
    host.onChange()
  }

  /** Gives `true` if the related packages have changed. */
  function relate(): boolean {
    const old = related
    const declaring = [...(engine?.recorded.calls.values() ?? [])].map(({ method }) => method.file)
    related = host.relatedTo(root, [...new Set(declaring)])
    return related.join() !== old.join()
  }

  function load(): void {
    run?.end()
    changedInRun.clear()
    const isReload = !!engine
    const current = startLoad(file, root)
    run = current
    loading = current.outcome.then((outcome) => {
      current.end()
      if (run === current) run = undefined
      if (outcome) take(outcome)
      // Only now is it known that the module reads such a file.
      if (outcome && [...changedInRun].some(isOutdated)) load()
      else if (outcome && relate()) catchUp()
      if (outcome && isReload && !failure) host.onSetupChange()
    })
  }

  async function idle(): Promise<void> {
    while (run) await loading
  }

  load()
  for (const path of list()) stamps.set(path, stampOf(path))

  return {
    setup,
    engine: () => engine,
    failure: () => failure,
    started: idle(),
    settle() {
      relate()
      catchUp()
      return idle()
    },
    settleTable() {
      catchUpWith(appFiles)
      return idle()
    },
    doubtAboutTable,
    namesOf: (real) => [...(isOwn(real) ? [real] : []), ...linksTo(real)],
    hardLinkTo,
    has: (path) => stamps.has(path),
    isAsOnDisk(path) {
      const stamp = stamps.get(path)
      // The linter has no text for a file that is too large.
      const text = stamp && engine?.linter.textOf(path)
      if (!text) return false
      return bufferOf(path) !== undefined ? text === attempt(() => readText(path)) : stamp === stampOf(path)
    },
    touch(path) {
      if (isOwn(path)) give(path)
      linksTo(path).forEach(give)
    },
    saved: (path) => void ((isInside(root, path) || stamps.has(path)) && report(path)),
    unread: () => unreadIn(folders(), new Set(engine?.linter.files())),
    close() {
      clearTimeout(timer)
      watcher.close()
      // A request may be waiting for this load, and must not take the old table for its result.
      if (run) failure = { message: 'their load was cancelled', files: [] }
      run?.end()
    },
  }
}
