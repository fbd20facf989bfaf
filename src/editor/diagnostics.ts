// The findings of `lint` as diagnostics.
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver/node'
import { describeGap } from '../table/served.js'
import type { Finding, Linter } from '../tools/lint/linter.js'
import { isScript } from '../tools/project/files.js'
import type { Documents } from './documents.js'
import { spansOfGap } from './guard-gaps.js'
import type { Engine, Project } from './project.js'

const SOURCE = 'uri-for-route'

/** Whether TypeScript's own server reports the same fault. */
function isTypeScripts({ file, rule, start, message }: Finding, linter: Linter): boolean {
  if (rule === 'unreadable') return isScript(file) && !message.includes('larger than')
  if (!/\.[cm]?tsx?$/i.test(file) || (rule !== 'unknown-name' && rule !== 'bad-arguments')) return false
  // The names of a table that is built in a loop are typed as `string`.
  const outline = linter.nameLinksOf(file).find((link) => link.start === start)?.call?.holder.outline
  return !!outline && !outline.isOpen
}

export function diagnosticOf(finding: Finding, { linter }: Engine, documents: Documents): Diagnostic {
  const severity = finding.level === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return {
    range: documents.rangeOf(finding, linter),
    severity,
    source: SOURCE,
    code: finding.rule,
    message: finding.message,
  }
}

export function diagnosticsOf(path: string, engine: Engine, documents: Documents): Diagnostic[] {
  const findings = engine.linter.findingsOf(path).filter((finding) => !isTypeScripts(finding, engine.linter))
  return findings.map((finding) => diagnosticOf(finding, engine, documents))
}

type Placed = [path: string, diagnostic: Diagnostic]

function guardDiagnostics({ recorded, linter }: Engine, tableFile: string, documents: Documents): Placed[] {
  return (recorded.loaded.guardGaps ?? []).flatMap((gap) => {
    const spans = spansOfGap(gap, recorded, linter)
    const warning = {
      severity: DiagnosticSeverity.Warning,
      source: SOURCE,
      code: 'unguarded',
      message: describeGap(gap),
    }
    return (spans.length ? spans : [{ file: tableFile, start: 0, end: 0 }]).map(
      (span): Placed => [span.file, { range: documents.rangeOf(span, linter), ...warning }],
    )
  })
}

/** What went wrong with the load, each with its file. These show whether the file is open or not. */
export function loadDiagnostics(project: Project, documents: Documents): Placed[] {
  const [engine, failure] = [project.engine(), project.failure()]
  if (!failure) {
    if (!engine) return []
    const partial = engine.linter
      .partialFindings()
      .map((each): Placed => [each.file, diagnosticOf(each, engine, documents)])
    return [...partial, ...guardDiagnostics(engine, project.setup.file, documents)]
  }
  const { file, line, column } = failure.position ?? { file: project.setup.file, line: 1, column: 1 }
  const range = { start: { line: line - 1, character: column - 1 }, end: { line, character: 0 } }
  const message = failure.message + (engine ? '\nThe routes from the last good load are still in use.' : '')
  return [[file, { range, severity: DiagnosticSeverity.Error, source: SOURCE, code: 'load', message }]]
}
