// `lint --fix`: writes the edits of each file, and tells the linter.

import { routesOf } from '../../table/state.js'
import { unicodeEscape } from '../../values/escape.js'
import type { Finding, Linter } from '../lint/linter.js'
import { isModulePath } from '../load/load.js'
import { hasMadeUpName } from '../made-up.js'
import { type Edit, writeEdits } from '../project/files.js'
import { nameOf } from '../project/paths.js'
import type { SourceFile } from '../scan/value.js'
import { messageOf } from '../usage-error.js'
import { printable } from '../words.js'
import { openTypes } from './compiler.js'
import { type Fixes, type FixSettings, fixesFor } from './fixes.js'

export interface Fixed {
  readonly links: number
  readonly files: number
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

/** A value that was read from an escape in a URL may have letters that the file's encoding lacks. */
const inOwnLetters = (edit: Edit, text: string): Edit => ({
  ...edit,
  text: edit.text.replace(/[\x80-\uFFFF]/g, (letter) => (text.includes(letter) ? letter : unicodeEscape(letter))),
})

const CAUTION = [
  'Check the values below, whose text only your data can tell. A link is the same as before if its value is present',
  'and has only letters, digits and - _ . ~ in ASCII. Otherwise it is escaped (a@b becomes a%40b, and %40 becomes %2540),',
  'an undefined may be written as that word, and a param that is empty or does not fit its type throws a RouteError.',
]

type Settings = Omit<FixSettings, 'types'>

interface Plan extends Fixes, SourceFile {
  readonly links: number
  readonly hasTypes: boolean
}

/** Every file is judged before any changes, since one may hold the constants of another. */
async function plan(linter: Linter, paths: readonly string[], settings: Settings): Promise<Plan[]> {
  const linksIn = (path: string): Finding[] => linter.findingsOf(path).filter(({ rewrite }) => rewrite)
  const withLinks = paths.filter((path) => linksIn(path).length)
  const types = await openTypes(settings.tableFile, withLinks.filter(isModulePath))
  try {
    return withLinks.map((path) => {
      const [file, links] = [{ path, text: linter.textOf(path) }, linksIn(path)]
      const fixes = fixesFor(file, links, { ...settings, types })
      return { ...file, ...fixes, links: links.length - fixes.left.size, hasTypes: !!types }
    })
  } finally {
    types?.close()
  }
}

function cautionsFor(trusted: ReadonlyMap<string, readonly string[]>): string[] {
  const rows = [...trusted]
    .filter(([, codes]) => codes.length)
    .map(([path, codes]) => printable(`  ${nameOf(path, process.cwd())}: ${[...new Set(codes)].join(', ')}`))
  return rows.length ? [...CAUTION, ...rows] : []
}

export async function fixFiles(linter: Linter, settings: Settings): Promise<Fixed> {
  const reasons = new Map<string, string>()
  const failures: string[] = []
  /** The files that were written, each with the values that its edits took on trust. */
  const written = new Map<string, string[]>()
  let [links, lackedTypes] = [0, false]
  const keyOf = ({ file, start, message }: Finding): string => JSON.stringify([file, start, message])

  // One finding stands for branches that agree, so a file that has changed is judged again. Each edit removes a path.
  for (let paths = linter.files(); paths.length; ) {
    const plans = await plan(linter, paths, settings)
    paths = []
    for (const { path, text, edits, left, trusted, hasTypes, links: fixed } of plans) {
      for (const [finding, reason] of left) reasons.set(keyOf(finding), reason)
      if (!edits.length) continue
      try {
        writeEdits(path, text, linter.isLegacy(path) ? edits.map((edit) => inOwnLetters(edit, text)) : edits)
      } catch (error) {
        failures.push(messageOf(error))
        continue
      }
      linter.setFile(path)
      paths.push(path)
      written.set(path, [...(written.get(path) ?? []), ...trusted])
      links += fixed
      lackedTypes ||= !hasTypes && /tsx?$/i.test(path) && edits.some((edit) => /\b(String|Number)\(/.test(edit.text))
    }
  }
  const lackedNames = routesOf(settings.state).some(hasMadeUpName)
  return {
    links,
    files: written.size,
    failures,
    lackedTypes,
    lackedNames,
    cautions: cautionsFor(written),
    reasonFor: (finding) => reasons.get(keyOf(finding)),
  }
}
