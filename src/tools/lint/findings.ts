// Resolves each link of a file, and runs the rules on it.
import { type Place, placesOf } from '../scan/places.js'
import type { Scan } from '../scan/scan.js'
import { type Range, type SourceFile, stringOf, unknown, type Value } from '../scan/value.js'
import { type FileRange, literalOf, rangeOf } from './links.js'
import { resolveCall } from './resolve/name-link.js'
import { type PathLink, resolvePath } from './resolve/path-link.js'
import { resolvePathString } from './resolve/path-string.js'
import { placesOfText } from './resolve/placing.js'
import type { Project } from './resolve/project.js'
import { NAME_RULES, PATH_RULES } from './rules/index.js'
import { nameAsUrl } from './rules/name-as-url.js'
import { LEVELS, originNote, type Verdict, writtenText } from './rules/rule.js'
import type { PlacedVerdict } from './rules/unknown-param.js'
import { unreadable } from './rules/unreadable.js'
import { wrongMethod } from './rules/wrong-method.js'
import { REASONS_FOR_ONE, type Unchecked, type UncheckedLink } from './unchecked.js'

/** Its range is what an editor underlines, and its line and column are what the command prints. */
export interface Finding extends Place, FileRange, Verdict {
  readonly level: 'error' | 'warning'
  /** For a link by name, the name inside its quotes. */
  readonly literal?: FileRange | undefined
}

export interface Report {
  readonly findings: Finding[]
  /** An item for each link: that it was checked, or why not. */
  readonly outcomes: ('checked' | Unchecked)[]
  /** The links whose outcome is not `checked`, in the order of the text. */
  readonly unchecked: UncheckedLink[]
}

export function findingAt(file: SourceFile, verdict: Verdict, at: number, range?: Range): Finding {
  const { start, end } = range ?? { start: at, end: Math.min(at + 1, file.text.length) }
  const { line, column } = placesOf(file).placeOf(at)
  const { rule, message, suggestedName, rewrite } = verdict
  return { file: file.path, line, column, start, end, level: LEVELS[rule], rule, message, suggestedName, rewrite }
}

function uncheckedMessage(value: Value, reason: Unchecked, root: string): string {
  const text = writtenText(value)
  const link = value.kind === 'text' ? `"${text}"${originNote(value, root)}` : text
  return `${link} is not checked, as ${REASONS_FOR_ONE[reason]}`
}

const byPlace = (a: Place, b: Place): number => a.line - b.line || a.column - b.column

function firstVerdicts<Rule>(rules: readonly Rule[], run: (rule: Rule) => Verdict[]): Verdict[] {
  for (const rule of rules) {
    const verdicts = run(rule)
    if (verdicts.length) return verdicts
  }
  return []
}

/** `others` are verdicts on the file that are not about its links. */
export function reportOf(scan: Scan, project: Project, others: readonly PlacedVerdict[] = []): Report {
  const { source, syntax } = scan
  const { isSilenced, placeOf } = placesOf(source)
  const outcomes: Report['outcomes'] = []
  const findings = scan.problems
    .filter(({ at }) => !isSilenced(at))
    .map((problem) => findingAt(source, unreadable(problem), problem.at))
  for (const { verdict, range } of others)
    if (!isSilenced(range.start)) findings.push(findingAt(source, verdict, range.start, range))
  const unchecked: UncheckedLink[] = []
  const listed = new Set<string>()

  function count(outcome: 'checked' | Unchecked, value: Value, at: number, word: string): void {
    if (outcome === 'checked') {
      outcomes.push(outcome)
      return
    }
    const text = writtenText(value)
    // The branches of a constant or a helper may agree.
    const key = `${at} ${outcome} ${text}`
    if (listed.has(key)) return
    listed.add(key)
    outcomes.push(outcome)
    const place = { file: source.path, ...placeOf(at), ...rangeOf(value, at, word) }
    unchecked.push({ ...place, text, reason: outcome, message: uncheckedMessage(value, outcome, project.root) })
  }

  for (const call of scan.calls) {
    for (const link of isSilenced(call.at) ? [] : resolveCall(call, project)) {
      if (!link.fault && !link.meanings.length) {
        count(stringOf(link.name) === undefined ? 'computed' : 'table', link.name, call.at, call.name)
        continue
      }
      const isInGap = link.fault && project.gaps.length
      count(isInGap ? 'partial' : 'checked', link.name, call.at, call.name)
      for (const verdict of isInGap ? [] : firstVerdicts(NAME_RULES, (rule) => rule(link, project))) {
        const finding = findingAt(source, verdict, call.at, rangeOf(link.name, call.at, call.name))
        findings.push({ ...finding, literal: literalOf(link.name) })
      }
    }
  }

  for (const { callee, at, name } of scan.typedCalls) if (!isSilenced(at)) count('typed', unknown(callee), at, name)

  function judge(link: PathLink | Unchecked, url: Value, at: number, sender: string): void {
    count(typeof link === 'string' ? link : link.catchAll ? 'catch-all' : 'checked', url, at, sender)
    if (typeof link === 'string') return
    for (const verdict of firstVerdicts(PATH_RULES, (rule) => rule(link, project, syntax)))
      findings.push(findingAt(source, verdict, at, rangeOf(url, at, sender)))
  }

  /** Where the strings begin that a link has accounted for. In a template's tag, a path is found after its quote. */
  const accounted = new Set<number>()
  function accountFor(url: Value): void {
    for (const { file, start } of url.kind === 'text' ? placesOfText(url) : [])
      if (file.path === source.path) accounted.add(start).add(start + 1)
  }

  for (const use of project.usesOf(scan)) {
    const { url, at, from, sender } = use
    if (isSilenced(at) || isSilenced(from)) {
      accountFor(url)
      continue
    }
    if (url.kind === 'call') {
      // It was counted as a call. Only here is its method known.
      const routes = resolveCall(url, project).flatMap(({ meanings }) => meanings.map(({ route }) => route))
      for (const verdict of wrongMethod(use, routes)) findings.push(findingAt(source, verdict, at))
    }
    const misused = nameAsUrl(use, project)
    if (misused) findings.push(findingAt(source, misused, at, rangeOf(url, at, sender)))
    const link = misused ? undefined : resolvePath(use, source.path, project)
    if (misused) outcomes.push('checked')
    if (!link) continue
    accountFor(url)
    if (use.doubted) count('base', use.doubted, at, sender)
    else judge(link, url, at, sender)
  }

  for (const string of scan.paths) {
    const { url, at } = string
    const link = accounted.has(at) || isSilenced(at) ? undefined : resolvePathString(string, scan, project)
    if (!link || (url.origin && project.isUsedAsLink(url.origin))) continue
    accounted.add(at)
    judge(link, url, at, '')
  }

  // The branches of a constant may agree.
  const distinct = new Map(findings.map((each) => [`${each.line}:${each.column} ${each.message}`, each]))
  return { outcomes, unchecked: unchecked.sort(byPlace), findings: [...distinct.values()].sort(byPlace) }
}
