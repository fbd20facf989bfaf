// The scans of a project's files, kept up to date as the files change. Nothing is read until it is asked for.
import { nameOf } from '../project/paths.js'
import { createModules } from '../script/modules.js'
import { type Scan, scanFile } from './scan.js'
import { createTracer, type Tracer } from './script/trace.js'
import { readSource, type Source } from './source-file.js'

export interface Workspace {
  readonly tracer: Tracer
  /** Adds a file, or tells that it has changed. `text` is an unsaved buffer; without it, the file is read from disk. */
  set(path: string, text?: string): void
  drop(path: string): void
  files(): string[]
  /** For any file, whether it was set or not. */
  sourceOf(path: string): Source
  scanOf(path: string): Scan
  /** The scans of all the files. It is the same list until one changes. */
  scans(): readonly Scan[]
}

/** An edit of a module that more files import than this has each scanned again only when it is asked for. */
const MOST_IMPORTERS_AT_ONCE = 8

export function createWorkspace(root: string, keepsVocabularies?: boolean): Workspace {
  const sources = new Map<string, Source>()
  const scanned = new Map<string, Scan | undefined>()
  /** The files whose scan was made before something that they import changed. */
  const outdated = new Set<string>()
  const modules = createModules(sourceOf, { keepsVocabularies })
  const tracer = createTracer(modules)
  let all: Scan[] | undefined
  let haveFilesMoved = false

  function sourceOf(path: string): Source {
    if (!sources.has(path)) sources.set(path, readSource(path))
    return sources.get(path) as Source
  }

  function outdate(path: string): void {
    for (const each of [path, ...modules.forget(path)]) if (scanned.get(each)) outdated.add(each)
    all = undefined
  }

  function followMoves(): void {
    if (haveFilesMoved) for (const importer of modules.resolveAgain()) outdate(importer)
    haveFilesMoved = false
  }

  function scanOf(path: string): Scan {
    followMoves()
    const known = scanned.get(path)
    if (known && !outdated.has(path)) return known
    const scan = scanFile(sourceOf(path), nameOf(path, root), tracer)
    modules.trim()
    if (scanned.has(path)) scanned.set(path, scan)
    if (outdated.delete(path) && !outdated.size) all = undefined
    return scan
  }

  return {
    tracer,
    sourceOf,
    scanOf,
    files: () => [...scanned.keys()],
    set(path, text) {
      const old = sources.get(path)
      const source = old || text !== undefined ? readSource(path, text) : undefined
      if (scanned.has(path) && old && old.text === source?.text && old.failure === source.failure) return
      if (source) sources.set(path, source)
      haveFilesMoved ||= !scanned.has(path) || !old?.failure !== !source?.failure
      scanned.set(path, undefined)
      outdate(path)
    },
    drop(path) {
      sources.delete(path)
      scanned.delete(path)
      outdated.delete(path)
      haveFilesMoved = true
      outdate(path)
    },
    scans() {
      followMoves()
      if (!all && outdated.size <= MOST_IMPORTERS_AT_ONCE) for (const path of outdated) scanOf(path)
      all ??= [...scanned].map(([path, scan]) => scan ?? scanOf(path))
      return all
    },
  }
}
