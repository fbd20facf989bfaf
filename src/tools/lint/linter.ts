// The engine of `lint` and of the language server. It keeps the scans of a project, and resolves them against a table.
import { resolve } from 'node:path'
import type { CompiledRoute } from '../../spec/route.js'
import type { Loaded } from '../load/load.js'
import { weakMemo } from '../memo.js'
import { readText } from '../project/files.js'
import { type Places, placesOf } from '../scan/places.js'
import type { Tracer } from '../scan/script/trace.js'
import type { Holder } from '../scan/value.js'
import { createWorkspace } from '../scan/workspace.js'
import { type Finding, findingAt, type Report, reportOf } from './findings.js'
import { type Link, linksIn, nameLinksIn } from './links.js'
import { type Project, projectOf, type Settings, tableOf } from './resolve/project.js'
import { partial } from './rules/partial.js'
import { unknownParam, unknownParamsIn } from './rules/unknown-param.js'
import { unused } from './rules/unused.js'

export type { UncheckedLink } from './unchecked.js'
export type { Finding, Link, Settings }

/** Paths are absolute. Offsets are into `textOf(path)`, which has no byte-order mark, and LF line ends. */
export interface Linter {
  readonly tracer: Tracer
  /** Takes a table that was loaded again, and looks for static files again. No file is scanned again. */
  setTable(loaded: Loaded): void
  /** Adds a file, or tells that it has changed. `text` is an unsaved buffer; without it, the file is read from disk. */
  setFile(path: string, text?: string): void
  dropFile(path: string): void
  files(): string[]
  /** The table, with what the files tell when taken together. It holds until a file or the table changes. */
  project(): Project
  textOf(path: string): string
  placesOf(path: string): Places
  /** Whether the file is not Unicode, and was read as Windows-1252. */
  isLegacy(path: string): boolean
  /** The findings of a file, with what became of each of its links. */
  reportOf(path: string): Report
  findingsOf(path: string): Finding[]
  linksOf(path: string): Link[]
  /** The links by name alone, which are much cheaper to keep up to date. */
  nameLinksOf(path: string): readonly Link[]
  /** A `partial` warning for each part of the app that could not be read. */
  partialFindings(): Finding[]
  unusedFindings(): Finding[]
  /** The names that a call on `holder` may use. */
  routesFor(holder?: Holder): Map<string, CompiledRoute>
}

export function createLinter(loaded: Loaded, given: Settings): Linter {
  const root = resolve(given.root)
  const settings = { ...given, root, tableFile: resolve(root, given.tableFile) }
  const workspace = createWorkspace(root, given.keepsVocabularies)
  const { tracer, sourceOf, scanOf } = workspace
  let table = tableOf(loaded, settings, tracer)
  let project: Project | undefined

  function currentProject(): Project {
    const scans = workspace.scans()
    if (project?.scans !== scans) project = projectOf(table, scans, project)
    return project
  }

  /** The loader found them, so they are as old as the table. */
  const paramVerdicts = weakMemo(({ unknownParams }: Project) =>
    unknownParams.flatMap((each) => unknownParam(each, tracer.modules)),
  )

  function report(path: string): Report {
    const [scan, current] = [scanOf(path), currentProject()]
    const ofParams = paramVerdicts(current).filter(({ file }) => file.path === path)
    return reportOf(scan, current, [...ofParams, ...unknownParamsIn(scan, current)])
  }

  return {
    tracer,
    setTable(reloaded) {
      table = tableOf(reloaded, settings, tracer)
      project = undefined
    },
    setFile: workspace.set,
    dropFile: workspace.drop,
    files: workspace.files,
    project: currentProject,
    textOf: (path) => sourceOf(path).text,
    placesOf: (path) => placesOf(sourceOf(path)),
    isLegacy: (path) => !!sourceOf(path).isLegacy,
    reportOf: report,
    findingsOf: (path) => report(path).findings,
    linksOf: (path) => linksIn(scanOf(path), currentProject()),
    nameLinksOf: (path) => nameLinksIn(scanOf(path), currentProject()),
    partialFindings: () =>
      table.gaps.map((gap) => {
        const source = sourceOf(gap.file)
        const finding = findingAt(source, partial(gap), placesOf(source).offsetOf(gap))
        return { ...finding, line: gap.line, column: gap.column }
      }),
    unusedFindings() {
      // A table may be larger than a file that is scanned.
      const file = { path: settings.tableFile, text: readText(settings.tableFile) }
      return unused(currentProject(), file)
        .filter(({ at }) => !placesOf(file).isSilenced(at))
        .map(({ verdict, at }) => findingAt(file, verdict, at))
    },
    routesFor: (holder = { role: 'unknown' }) => new Map(currentProject().names.routesFor(holder).reverse()),
  }
}
