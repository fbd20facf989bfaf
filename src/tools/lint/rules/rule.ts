// What a rule is given, and what it gives back.
import { show } from '../../../errors.js'
import { nameOf } from '../../project/paths.js'
import { placesOf } from '../../scan/places.js'
import type { Syntax } from '../../scan/reading.js'
import { HOLE, LOGIC, type Text, type Value } from '../../scan/value.js'
import type { NameLink } from '../resolve/name-link.js'
import type { PathLink } from '../resolve/path-link.js'
import type { Project } from '../resolve/project.js'

export const LEVELS = {
  'unknown-name': 'error',
  'bad-arguments': 'error',
  'unknown-path': 'error',
  'wrong-method': 'error',
  broken: 'error',
  'unknown-param': 'warning',
  'ignored-value': 'warning',
  'hand-written': 'warning',
  moved: 'warning',
  'catch-all': 'warning',
  partial: 'warning',
  unused: 'warning',
  unreadable: 'warning',
} as const

export type Rule = keyof typeof LEVELS

/** All that is needed to write a path as a call by name. */
export interface Rewrite extends Pick<PathLink, 'use' | 'text' | 'url' | 'fits'> {
  readonly syntax: Syntax
}

export interface Verdict {
  readonly rule: Rule
  readonly message: string
  /** For `unknown-name`, the nearest name. */
  readonly suggestedName?: string | undefined
  /** For `hand-written` and `moved`. */
  readonly rewrite?: Rewrite | undefined
}

export type NameRule = (link: NameLink, project: Project) => Verdict[]

export type PathRule = (link: PathLink, project: Project, syntax: Syntax) => Verdict[]

function pathText({ text, holes }: Text): string {
  const sources = [...holes]
  const path = text.replace(/(\?|#(?!\/)).*/s, '').trim()
  return path.replaceAll(HOLE, () => `\${${sources.shift()?.source.replace(/\s+/g, ' ')}}`)
}

/** The path as it was written, with `${…}` for each hole. */
export const shown = (url: Text): string => show(pathText(url))

const LONGEST_TEXT = 120

/** A link on one line: its path, or the code that computes it. */
export function writtenText(value: Value): string {
  const whole = value.kind === 'text' ? pathText(value).replaceAll(LOGIC, '…') : 'source' in value ? value.source : '…'
  const line = whole.replace(/\s+/g, ' ')
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT)}…` : line
}

/** Where a constant is written, since the finding is where it is used. */
export function originNote({ origin, isConstant }: Text, root: string): string {
  if (!origin || !isConstant) return ''
  return ` (from ${nameOf(origin.file.path, root)}:${placesOf(origin.file).placeOf(origin.start).line})`
}
