// The quick fixes of a finding: the suggested name, the nearest path, and the edit of `lint --fix`.
import {
  type ClientCapabilities,
  type CodeAction,
  type CodeActionClientCapabilities,
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver/node'
import { openTypes, type Types } from '../tools/fix/compiler.js'
import { type FixSettings, fixesFor, needsTypes } from '../tools/fix/fixes.js'
import { createSources, type Sources } from '../tools/fix/imports/sources.js'
import type { Finding } from '../tools/lint/linter.js'
import { lazy } from '../tools/memo.js'
import { nearestPathFor } from '../tools/navigate/nearest-path.js'
import type { Edit, Span } from '../tools/navigate/span.js'
import { isScript } from '../tools/project/files.js'
import { diagnosticOf } from './diagnostics.js'
import type { Documents } from './documents.js'
import { UnsafeEdit } from './edits.js'
import type { Input } from './input.js'
import type { Engine, Project } from './project.js'

/** The other end of the connection. */
export interface Editor extends Pick<Input, 'drain'> {
  client(): ClientCapabilities
  /** Shows a message to the user. */
  advise(message: string): void
}

/** What an action keeps until the user picks it. */
interface Pending {
  readonly file: string
  /** The version of the document that the offsets count in. */
  readonly version: number | undefined
  /** Where each of its findings begins. */
  readonly starts: readonly number[]
}

type Outcome = Pick<CodeAction, 'edit' | 'disabled'>

const BY_NAME = 'Link to the route by name'

/** The best that the compiler could say. A link that these types would allow is offered, and judged once it is picked. */
const ALL_NUMBERS: Types = { of: () => ({ kinds: ['number'] }), needsLiteral: () => false, close() {} }

/** A fix is judged by the files on disk, so each request looks at them again. Those that the linter has are not parsed again. */
function sourcesOf(project: Project): Sources {
  const { modules } = (project.engine() as Engine).linter.tracer
  return createSources(project.setup.file, undefined, (path) => (project.isAsOnDisk(path) ? modules : undefined))
}

function fixOf(file: string, findings: Finding[], project: Project, given: Pick<FixSettings, 'sources' | 'types'>) {
  const { linter, recorded } = project.engine() as Engine
  const settings = { tableFile: project.setup.file, state: recorded.loaded.state, ...given }
  const { edits, left } = fixesFor({ path: file, text: linter.textOf(file) }, findings, settings)
  // The other name may be in another folder, where a new import would lead nowhere.
  if (edits.length && project.hardLinkTo(file))
    return { edits: [], left: new Map(findings.map((finding) => [finding, 'the file is shared through a hard link'])) }
  return { edits: edits.map((edit) => ({ file, ...edit })), left }
}

/** The edit, or else why it may do harm. */
function outcomeOf(edits: readonly Edit[], doubt: string | undefined, project: Project, documents: Documents): Outcome {
  if (doubt) return { disabled: { reason: doubt } }
  try {
    return { edit: documents.editOf(edits, (project.engine() as Engine).linter) }
  } catch (error) {
    if (error instanceof UnsafeEdit) return { disabled: { reason: error.message } }
    throw error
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
  const doubt = lazy(project.doubtAboutTable)
  // The user reads and picks what replaces a dead name or path, so any table will do. The typo may be why the load fails.
  const correct = (edit: Edit): Outcome => outcomeOf([edit], undefined, project, documents)

  function linkAction(title: (count: number) => string, wanted: Finding[], least: number): CodeAction[] {
    const canWait = resolvesLater && needsTypes(wanted)
    const { edits, left } = fixOf(file, wanted, project, { sources: sources() })
    const hopeless =
      least === 1 && left.size && canWait && /tsx?$/i.test(file)
        ? fixOf(file, [...left.keys()], project, { sources: sources(), types: ALL_NUMBERS }).left
        : left
    // A count in a title has to be certain.
    const fixed = wanted.filter((finding) => !(least === 1 ? hopeless : left).has(finding))
    const [reason] = left.values()
    if (fixed.length < least)
      return least === 1 && reason ? [{ ...actionFor(BY_NAME, wanted), disabled: { reason } }] : []
    // A call has to give the URL that it replaces, which only the current table can tell.
    const outcome = outcomeOf(edits, doubt(), project, documents)
    const data: Pending = { file, version: documents.versions.get(file), starts: fixed.map((finding) => finding.start) }
    return [
      {
        ...actionFor(title(fixed.length), fixed),
        isPreferred: least === 1,
        ...(canWait && outcome.edit ? { data } : outcome),
      },
    ]
  }

  const names = here.flatMap((finding): CodeAction[] => {
    const { suggestedName: text, literal } = finding
    if (!text || !literal) return []
    return [{ ...actionFor(`Change to "${text}"`, [finding]), isPreferred: true, ...correct({ ...literal, text }) }]
  })
  const paths = here.flatMap((finding): CodeAction[] => {
    const nearest = nearestPathFor(finding, engine.linter)
    if (!nearest) return []
    return [{ ...actionFor(`Change to "${nearest.path}"`, [finding]), ...correct(nearest.edit) }]
  })
  const links = here.flatMap((finding) => (finding.rewrite ? linkAction(() => BY_NAME, [finding], 1) : []))
  const all = findings.filter(({ rewrite }) => rewrite)
  return [
    ...names,
    ...paths,
    ...links,
    ...(links.length ? linkAction((count) => `Link by name in ${count} places in this file`, all, 2) : []),
  ].filter(({ disabled }) => !disabled || client?.disabledSupport)
}

async function typedFixOf({ file, starts }: Pending, project: Project): Promise<ReturnType<typeof fixOf>> {
  const types = await openTypes(project.setup.file, [file])
  try {
    const findings = (project.engine() as Engine).linter.findingsOf(file).filter(({ start }) => starts.includes(start))
    return fixOf(file, findings, project, { sources: sourcesOf(project), types })
  } finally {
    types?.close()
  }
}

export async function withEdit(
  action: CodeAction,
  project: Project,
  documents: Documents,
  { advise, drain }: Editor,
): Promise<CodeAction> {
  const pending = action.data as Pending
  documents.expectVersion(pending.file, pending.version)
  const expectNoChange = documents.watchForChanges()
  await project.settleTable()
  const engine = project.engine()
  if (!engine) return action
  const { edits, left } = await typedFixOf(pending, project)

  // The compiler takes seconds, in which the user may have typed or saved.
  await project.settleTable()
  await drain()
  expectNoChange()
  if (project.engine() !== engine)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The routes have changed. Try again.')
  const { edit = documents.editOf([], engine.linter), disabled } = outcomeOf(
    edits,
    project.doubtAboutTable(),
    project,
    documents,
  )
  for (const reason of disabled ? [disabled.reason] : new Set(left.values()))
    advise(`The link was not changed: ${reason}.`)
  return { ...action, edit }
}
