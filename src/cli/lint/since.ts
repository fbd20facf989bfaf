// The part of `lint` that `--since` adds.
import { resolve } from 'node:path'
import { findingAt, type Report } from '../../tools/lint/findings.js'
import type { Finding } from '../../tools/lint/linter.js'
import { gapText } from '../../tools/load/gaps.js'
import type { Loaded } from '../../tools/load/load.js'
import { compare, type Doubt, type Job } from '../../tools/since/compare.js'
import { count } from '../../tools/words.js'

export interface Compared {
  readonly reports: readonly Report[]
  readonly doubts: readonly Doubt[]
  readonly notes: readonly string[]
}

const ABOUT_PATHS = ['unknown-path', 'wrong-method', 'catch-all', 'hand-written', 'moved']

const byPlace = (a: Finding, b: Finding): number => a.line - b.line || a.column - b.column

/** What could not be compared must not pass as clean. */
function warningsOf(old: Loaded | undefined, { label, settings }: Omit<Job, 'old'>): Report {
  const causes = old?.gaps.map(
    (gap) => `the table of ${label} is partial, so links to its missing routes are not compared: ${gapText(gap)}`,
  )
  const file = { path: resolve(settings.tableFile), text: '' }
  const messages = causes ?? [`${label} does not have this app or table, so nothing was compared`]
  return {
    findings: messages.map((message) => findingAt(file, { rule: 'partial', message }, 0)),
    outcomes: [],
    unchecked: [],
  }
}

/** A broken link takes the place of what another rule has said of it. `reports` are in the order of the linter's files. */
export function withComparison(reports: readonly Report[], old: Loaded | undefined, job: Omit<Job, 'old'>): Compared {
  const warnings = warningsOf(old, job)
  if (!old) return { reports: [warnings, ...reports], doubts: [], notes: [] }
  const { broken, doubts, isBroken, isDoubted } = compare({ ...job, old })
  const byFile = new Map(job.linter.files().map((file, index) => [file, reports[index] as Report]))
  const files = [...new Set([...byFile.keys(), ...broken.keys()])].sort()

  function merged(file: string): Report {
    const { findings = [], outcomes = [], unchecked = [] } = byFile.get(file) ?? {}
    const own = broken.get(file) ?? []
    const replaced = new Set(findings.filter((each) => ABOUT_PATHS.includes(each.rule) && isBroken(each)))
    const left = unchecked.filter((each) => !isBroken(each) && !isDoubted(each))
    const counted = [...replaced].filter(({ rule }) => rule !== 'catch-all').length
    const checked = outcomes.filter((outcome) => outcome === 'checked').length + Math.max(0, own.length - counted)
    return {
      findings: [...findings.filter((each) => !replaced.has(each)), ...own].sort(byPlace),
      outcomes: [...Array.from({ length: checked }, () => 'checked' as const), ...left.map(({ reason }) => reason)],
      unchecked: left,
    }
  }
  const doubted = `Not checked, as they led to a route in ${job.label} and may or may not work now: ${count(doubts.length, 'link')}`
  return {
    reports: [warnings, ...files.map(merged)],
    doubts,
    notes: [...(doubts.length ? [doubted] : []), `Compared with the ${count(old.state.size, 'route')} of ${job.label}`],
  }
}
