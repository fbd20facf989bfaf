// The diagnostics of the files that are not open. They are made a little at a time, so that no request waits for them.
import type { Diagnostic } from 'vscode-languageserver/node'
import { isInside, realPathOf } from '../tools/project/paths.js'
import { isReadable } from '../tools/scan/file.js'
import { messageOf } from '../tools/usage-error.js'
import { count } from '../tools/words.js'
import { diagnosticOf } from './diagnostics.js'
import type { Documents } from './documents.js'
import type { Project } from './project.js'

export interface ClosedFiles {
  /** Only files that have some. */
  readonly diagnostics: ReadonlyMap<string, Diagnostic[]>
  /** Checks every file again, since a table or a file on disk has changed. */
  checkAll(): void
  /** Tells that a buffer was opened, edited or closed. */
  touch(path: string, delay: number): void
  stop(): void
}

const SLICE_MS = 10
const MOST_FILES = 500
const MOST_IN_A_FILE = 100
/** These say nothing of a dead link, and a project may have thousands. */
const ONLY_WHEN_OPEN = ['hand-written', 'unreadable']

export function createClosedFiles(
  projects: () => readonly Project[],
  documents: Documents,
  { onChange, log }: { onChange(): void; log(message: string): void },
): ClosedFiles {
  const diagnostics = new Map<string, Diagnostic[]>()
  const omitted = new Set<string>()
  let queue = new Set<string>()
  let timer: NodeJS.Timeout | undefined
  let isStopped = false

  function diagnosticsOf(path: string): Diagnostic[] {
    if (documents.buffers.has(path)) return []
    const owners = projects().filter((project) => isInside(project.setup.root, path) && project.has(path))
    const engine = owners.sort((a, b) => b.setup.root.length - a.setup.root.length)[0]?.engine()
    if (!engine || !isReadable(path)) return []
    const findings = engine.linter.findingsOf(path).filter(({ rule }) => !ONLY_WHEN_OPEN.includes(rule))
    // The file may be open by another name.
    if (findings.length && documents.buffers.has(realPathOf(path))) return []
    return findings.slice(0, MOST_IN_A_FILE).map((finding) => diagnosticOf(finding, engine, documents))
  }

  /** Gives `true` if there is something to publish. */
  function check(path: string): boolean {
    const found = diagnosticsOf(path)
    const hadSome = diagnostics.delete(path)
    omitted.delete(path)
    if (found.length && diagnostics.size >= MOST_FILES) omitted.add(path)
    else if (found.length) diagnostics.set(path, found)
    return hadSome || diagnostics.has(path)
  }

  function work(): void {
    const end = performance.now() + SLICE_MS
    let hasChanged = false
    for (const path of queue) {
      queue.delete(path)
      try {
        if (check(path)) hasChanged = true
      } catch (error) {
        log(`${path} could not be checked: ${messageOf(error)}`)
      }
      if (performance.now() > end) break
    }
    if (hasChanged) onChange()
    if (queue.size) workAfter(0)
    else if (omitted.size)
      log(`The findings of ${count(omitted.size, 'more closed file')} are not shown; run lint to see them.`)
  }

  function workAfter(delay: number): void {
    clearTimeout(timer)
    if (queue.size && !isStopped) timer = setTimeout(work, delay)
  }

  return {
    diagnostics,
    checkAll() {
      // What is shown comes first, and then what the last round did not reach.
      const all = projects().flatMap((project) => project.engine()?.linter.files() ?? [])
      queue = new Set([...diagnostics.keys(), ...queue, ...omitted, ...all])
      workAfter(0)
    },
    touch(path, delay) {
      const names = [path, ...projects().flatMap((project) => project.namesOf(path))]
      if (documents.buffers.has(path)) for (const name of names) diagnostics.delete(name)
      else queue = new Set([...names, ...queue])
      workAfter(delay)
    },
    stop() {
      isStopped = true
      clearTimeout(timer)
    },
  }
}
