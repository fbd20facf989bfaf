// The quick fixes of a finding: the suggested name, the nearest path, and the edit of `lint --fix`.
import { type CodeAction, type CodeActionClientCapabilities, CodeActionKind } from 'vscode-languageserver/node'
import { openTypes, type Types } from '../tools/fix/compiler.js'
import { type FixSettings, fixesFor, needsTypes } from '../tools/fix/fixes.js'
import { createSources, type Sources } from '../tools/fix/imports/sources.js'
import type { Finding } from '../tools/lint/linter.js'
import { lazy } from '../tools/memo.js'
import { nearestPathFor } from '../tools/navigate/nearest-path.js'
import type { Span } from '../tools/navigate/span.js'
import { isScript } from '../tools/project/files.js'
import { diagnosticOf } from './diagnostics.js'
import type { Documents } from './documents.js'
import type { Engine, Project } from './project.js'

/** What an action keeps until the user picks it. */
interface Pending {
  readonly file: string
  /** The version of the document that the offsets count in. */
  readonly version: number | undefined
  /** Where each of its findings begins. */
  readonly starts: readonly number[]
}

const BY_NAME = 'Link to the route by name'

/** The best that the compiler could say. A link that these types would allow is offered, and judged once it is picked. */
const ALL_NUMBERS: Types = { of: () => ({ kinds: ['number'] }), needsLiteral: () => false, close() {} }

/** A fix is judged by the files on disk, so each request looks at them again. Those that the linter has are not parsed again. */
function sourcesOf(project: Project): Sources {
  const { modules } = (project.engine() as Engine).linter.tracer
  return createSources(project.setup.file, undefined, (path) => (project.isAsOnDisk(path) ? modules : undefined))
}

function fixOf(
  file: string,
  findings: Finding[],
  project: Project,
  documents: Documents,
  given: Pick<FixSettings, 'sources' | 'types'>,
) {
  const { linter, recorded } = project.engine() as Engine
  const settings = { tableFile: project.setup.file, state: recorded.loaded.state, ...given }
  const { edits, left } = fixesFor({ path: file, text: linter.textOf(file) }, findings, settings)
  return {
    edit: documents.editOf(
      edits.map((edit) => ({ file, ...edit })),
      linter,
    ),
    left,
  }
}

export function codeActionsAt(
  { file, start, end }: Span,
  project: Project,
  documents: Documents,
  client?: CodeActionClientCapabilities,
): CodeAction[] {
  const engine = project.engine() as Engine
  const findings = engine.linter.findingsOf(file)
  const here = findings.filter((finding) => finding.start <= end && start <= finding.end)
  const actionFor = (title: string, fixed: Finding[]): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: fixed.map((finding) => diagnosticOf(finding, engine, documents)),
  })

  // Types spare a script its needless conversions, but the compiler is too slow to start for a list of actions.
  const resolvesLater = isScript(file) && client?.dataSupport && client.resolveSupport?.properties.includes('edit')

  const sources = lazy(() => sourcesOf(project))

  function linkAction(title: (count: number) => string, wanted: Finding[], least: number): CodeAction[] {
    const canWait = resolvesLater && needsTypes(wanted)
    const { edit, left } = fixOf(file, wanted, project, documents, { sources: sources() })
    const hopeless =
      least === 1 && left.size && canWait && /tsx?$/i.test(file)
        ? fixOf(file, [...left.keys()], project, documents, { sources: sources(), types: ALL_NUMBERS }).left
        : left
    // A count in a title has to be certain.
    const fixed = wanted.filter((finding) => !(least === 1 ? hopeless : left).has(finding))
    const [reason] = left.values()
    if (fixed.length < least)
      return least === 1 && reason && client?.disabledSupport
        ? [{ ...actionFor(BY_NAME, wanted), disabled: { reason } }]
        : []
    const data: Pending = { file, version: documents.versions.get(file), starts: fixed.map((finding) => finding.start) }
    return [{ ...actionFor(title(fixed.length), fixed), isPreferred: least === 1, ...(canWait ? { data } : { edit }) }]
  }

  const names = here.flatMap((finding): CodeAction[] => {
    const { suggestedName: text, literal } = finding
    if (!text || !literal) return []
    const edit = documents.editOf([{ ...literal, text }], engine.linter)
    return [{ ...actionFor(`Change to "${text}"`, [finding]), isPreferred: true, edit }]
  })
  const paths = here.flatMap((finding): CodeAction[] => {
    const nearest = nearestPathFor(finding, engine.linter)
    if (!nearest) return []
    return [
      { ...actionFor(`Change to "${nearest.path}"`, [finding]), edit: documents.editOf([nearest.edit], engine.linter) },
    ]
  })
  const links = here.flatMap((finding) => (finding.rewrite ? linkAction(() => BY_NAME, [finding], 1) : []))
  const all = findings.filter(({ rewrite }) => rewrite)
  return [
    ...names,
    ...paths,
    ...links,
    ...(links.length ? linkAction((count) => `Link by name in ${count} places in this file`, all, 2) : []),
  ]
}

export async function withEdit(
  action: CodeAction,
  project: Project,
  documents: Documents,
  advise: (message: string) => void,
): Promise<CodeAction> {
  const { file, version, starts } = action.data as Pending
  documents.expectVersion(file, version)
  const types = await openTypes(project.setup.file, [file])
  try {
    // The user may have typed while the compiler started.
    documents.expectVersion(file, version)
    const findings = project
      .engine()
      ?.linter.findingsOf(file)
      .filter(({ start }) => starts.includes(start))
    if (!findings) return action
    const { edit, left } = fixOf(file, findings, project, documents, { sources: sourcesOf(project), types })
    for (const reason of new Set(left.values())) advise(`The link was not changed: ${reason}.`)
    return { ...action, edit }
  } finally {
    types?.close()
  }
}
