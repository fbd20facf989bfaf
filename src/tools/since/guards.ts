// Middleware with no route behind it is taken to respond by itself. The old table can show that it only guarded a route.
import type { Project } from '../lint/resolve/project.js'
import { createFindServer } from '../lint/resolve/static-files.js'

const countAt = (pattern: string, { usedPatterns }: Project): number =>
  usedPatterns.filter((each) => each === pattern).length

/** The current project, less the middleware that was left behind when its routes were removed. */
export function withoutLeftGuards(current: Project, old: Project): Project {
  function isLeft(pattern: string): boolean {
    const count = countAt(pattern, current)
    return count > 0 && count <= countAt(pattern, old) && !old.middlewarePaths.some((each) => each.pattern === pattern)
  }
  const kept = current.middlewarePaths.filter(({ pattern, isConditional }) => isConditional || !isLeft(pattern))
  if (kept.length === current.middlewarePaths.length) return current
  return { ...current, middlewarePaths: kept, findServer: createFindServer(kept, current.tableFile, current.root) }
}
