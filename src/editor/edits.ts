// One file may have several names, and it must still get each edit once.

import { memo } from '../tools/memo.js'
import type { Edit } from '../tools/navigate/span.js'
import { nameOf, realPathOf } from '../tools/project/paths.js'
import type { Project } from './project.js'

/** Its message is a clause that says why an edit cannot be sent. */
export class UnsafeEdit extends Error {}

export function byRealPath(edits: readonly Edit[]): Map<string, Edit[]> {
  const realOf = memo(realPathOf)
  const byPath = new Map<string, Edit[]>()
  for (const edit of edits) {
    const path = realOf(edit.file)
    if (!byPath.has(path)) byPath.set(path, [])
    byPath.get(path)?.push(edit)
  }
  return byPath
}

const inOrder = (edits: readonly Edit[]): Edit[] => edits.toSorted((a, b) => a.start - b.start || a.end - b.end)

/** Two insertions at one place count too. */
export function haveOverlap(edits: readonly Edit[]): boolean {
  const sorted = inOrder(edits)
  return sorted.slice(1).some((edit, index) => {
    const { start, end } = sorted[index] as Edit
    return edit.start < end || (edit.start === start && edit.end === end)
  })
}

/** Some editors save by replacing a file, and some by writing into it. The other name would miss the edit, or get it twice. */
function rejectHardLinks(real: string, project: Project): void {
  const other = project.hardLinkTo(real)
  if (!other) return
  const [one, two] = [real, other].map((path) => nameOf(path, project.setup.root))
  throw new UnsafeEdit(`${one} and ${two} are hard links to one file`)
}

const keyOf = (edits: readonly Edit[]): string =>
  JSON.stringify(inOrder(edits).map(({ start, end, text }) => [start, end, text]))

/** Of edits that were made for every name of each file, keeps those of one name. The others must agree with them. */
export function oncePerFile(edits: readonly Edit[], project: Project): Edit[] {
  return [...byRealPath(edits)].flatMap(([real, all]) => {
    rejectHardLinks(real, project)
    const editsOf = (name: string): Edit[] => all.filter(({ file }) => file === name)
    const { file } = all[0] as Edit
    const other = project.namesOf(real).find((name) => keyOf(editsOf(name)) !== keyOf(editsOf(file)))
    if (!other) return editsOf(file)
    const [one, two] = [file, other].map((path) => nameOf(path, project.setup.root))
    throw new UnsafeEdit(`${one} and ${two} are one file through a symbolic link, and would need different edits`)
  })
}
