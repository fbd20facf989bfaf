// `lint --fix`: writes the edits of each file, and tells the linter.
import { routesOf } from '../../table/state.js'
import type { Finding, Linter } from '../lint/linter.js'
import { hasMadeUpName } from '../made-up.js'
import type { SourceFile } from '../project/files.js'
import { isScript, writeEdits } from '../project/files.js'
import { messageOf } from '../usage-error.js'
import { afterEdits, cautionsFor } from './cautions.js'
import { openTypes } from './compiler.js'
import { type FixedLink, type Fixes, type FixSettings, fixesFor } from './fixes.js'
import { createSources, isTypeScript } from './imports/sources.js'

export interface Fixed {
  readonly links: number
  readonly files: number
  /** How many more links `--unsafe` would replace. */
  readonly leftToUnsafe: number
  /** Why each file that has edits could not be written. */
  readonly failures: readonly string[]
  /** Values were converted that the project's TypeScript might have shown to need no conversion. */
  readonly lackedTypes: boolean
  /** The table was read from a plain Hono app, whose routes have no names to link by. */
  readonly lackedNames: boolean
  /** What the user should check, since it depends on data. It has no lines if every edit is certain. */
  readonly cautions: readonly string[]
  /** Why a finding of the files as they are now was left. */
  reasonFor(finding: Finding): string | undefined
}

type Settings = Omit<FixSettings, 'types' | 'sources'>

interface Plan extends Fixes, SourceFile {
  /** How many findings its edits remove. */
  readonly removed: number
  readonly hasTypes: boolean
}

/** Every file is judged before any changes, since one may hold the constants of another. */
async function plan(linter: Linter, paths: readonly string[], settings: Omit<FixSettings, 'types'>): Promise<Plan[]> {
  const files = paths
    .map((path) => ({ path, findings: linter.findingsOf(path).filter(({ rewrite }) => rewrite) }))
    .filter(({ findings }) => findings.length)
  const types = await openTypes(settings.tableFile, files.map(({ path }) => path).filter(isScript))
  try {
    return files.map(({ path, findings }) => {
      const file = { path, text: linter.textOf(path), isLegacy: linter.isLegacy(path) }
      const fixes = fixesFor(file, findings, { ...settings, types })
      settings.sources?.modules.trim()
      return { ...file, ...fixes, removed: findings.length - fixes.left.size, hasTypes: !!types }
    })
  } finally {
    types?.close()
  }
}

const keyOf = ({ file, start, message }: Finding): string => JSON.stringify([file, start, message])

export async function fixFiles(linter: Linter, settings: Settings): Promise<Fixed> {
  const sources = createSources(settings.tableFile, settings.exportName)
  const reasons = new Map<string, string>()
  const failures: string[] = []
  const written = new Map<string, FixedLink[]>()
  const unsafeCounts = new Map<string, number>()
  let [links, lackedTypes] = [0, false]

  // One finding stands for branches that agree, so a file that has changed is judged again. Each edit removes a path.
  for (let paths = linter.files(); paths.length; ) {
    const plans = await plan(linter, paths, { ...settings, sources })
    paths = []
    for (const { path, text, edits, left, leftToUnsafe, hasTypes, removed, links: fixed } of plans) {
      for (const [finding, reason] of left) reasons.set(keyOf(finding), reason)
      unsafeCounts.set(path, leftToUnsafe.size)
      if (!edits.length) continue
      try {
        writeEdits(path, text, edits)
      } catch (error) {
        failures.push(messageOf(error))
        continue
      }
      linter.setFile(path)
      paths.push(path)
      written.set(path, afterEdits([...(written.get(path) ?? []), ...fixed], edits))
      links += removed
      lackedTypes ||= !hasTypes && isTypeScript(path) && fixed.some(({ hasConverted }) => hasConverted)
    }
  }
  return {
    links,
    files: written.size,
    leftToUnsafe: [...unsafeCounts.values()].reduce((sum, each) => sum + each, 0),
    failures,
    lackedTypes,
    lackedNames: routesOf(settings.state).some(hasMadeUpName),
    cautions: cautionsFor(written, linter.placesOf),
    reasonFor: (finding) => reasons.get(keyOf(finding)),
  }
}
