// The edits that replace a file's hand-written links with calls by name. Nothing here writes.
import type { TableState } from '../../table/state.js'
import type { Finding } from '../lint/linter.js'
import type { Rewrite } from '../lint/rules/rule.js'
import type { SourceFile } from '../project/files.js'
import { type Edit, isScript } from '../project/files.js'
import { type CheckedCall, callFor } from './call/call.js'
import type { Types } from './compiler.js'
import { createSources, type Sources } from './imports/sources.js'
import { scriptReader } from './script/reader.js'
import { giveUp, type Reader, type Site, Uncertain } from './site.js'
import { templateReader } from './template/template.js'

export interface FixSettings {
  /** The absolute path of the module that exports the table. */
  readonly tableFile: string
  readonly state: TableState
  /** The export that holds the table, if it was asked for by name. */
  readonly exportName?: string | undefined
  /** Without it, only what the file itself shows of a value's type is known. */
  readonly types?: Types | undefined
  /** Edits that rest on a value's contents are made too. */
  readonly isUnsafe?: boolean | undefined
  /** Lets the calls for many files read the project's other files once. */
  readonly sources?: Sources | undefined
}

export interface FixedFile extends SourceFile {
  /** The file is not Unicode. */
  readonly isLegacy?: boolean | undefined
}

export interface FixedLink extends CheckedCall {
  /** Where it began before the edits. */
  readonly start: number
}

export interface Fixes {
  /** In order, with the import. None overlaps another. */
  readonly edits: Edit[]
  /** In order. A constant is one link for all its uses. */
  readonly links: FixedLink[]
  /** The findings that stay, each with the reason as a clause. */
  readonly left: Map<Finding, string>
  /** Those of them that `--unsafe` would replace. */
  readonly leftToUnsafe: Set<Finding>
}

/** Whether the compiler has anything to say of these links' values. */
export const needsTypes = (findings: readonly Finding[]): boolean =>
  findings.some(({ rewrite }) => rewrite && (rewrite.text.holes.length > 0 || rewrite.text.hasConstants))

function reasonOf(error: unknown): string {
  if (error instanceof Uncertain) return error.message
  if (error instanceof SyntaxError) return 'the file cannot be parsed'
  throw error
}

interface Candidate {
  readonly finding: Finding
  readonly site: Site
  readonly call: CheckedCall
}

function candidateFor(finding: Finding, path: string, reader: Reader, state: TableState): Candidate {
  const rewrite = finding.rewrite as Rewrite
  const { text, use, fits } = rewrite
  const [fit, other] = fits
  if (!fit || other) giveUp('it may lead to several routes')
  if (use.isIndirect) giveUp('other code adds to the path')
  if (text.origin?.file.path !== path) giveUp('it is written in another file')
  const site = reader.siteOf(text.origin, rewrite)
  const isPosted = use.sender === '<form>' && !!use.methods && !use.methods.includes('GET')
  return { finding, site, call: callFor(site, fit.route, state, isPosted) }
}

/** `findings` are those of `file`, whose text has LF line ends. Those of other rules are ignored. */
export function fixesFor(file: FixedFile, findings: readonly Finding[], settings: FixSettings): Fixes {
  const wanted = findings.filter(({ rewrite }) => rewrite)
  const fixes: Fixes = { edits: [], links: [], left: new Map(), leftToUnsafe: new Set() }
  if (!wanted.length) return fixes
  let reader: Reader
  try {
    const sources = settings.sources ?? createSources(settings.tableFile, settings.exportName)
    // An import is resolved from the link's folder or from the target's, as the runtime or the bundler sees fit.
    if (sources.isLinked(file.path)) giveUp('the file is shared through a symbolic link')
    reader = isScript(file.path) ? scriptReader(file, settings, sources) : templateReader(file, settings.state, sources)
  } catch (error) {
    return { ...fixes, left: new Map(wanted.map((finding) => [finding, reasonOf(error)])) }
  }

  const candidates: Candidate[] = []
  for (const finding of wanted) {
    try {
      const candidate = candidateFor(finding, file.path, reader, settings.state)
      const doubt = settings.isUnsafe ? undefined : candidate.call.doubts[0]
      if (doubt) {
        fixes.leftToUnsafe.add(finding)
        giveUp(doubt)
      }
      candidates.push(candidate)
    } catch (error) {
      fixes.left.set(finding, reasonOf(error))
    }
  }

  // The links in one plain string each turn its quotes into backticks.
  const edits = new Map<number, Edit>()
  let last: Site | undefined
  for (const { finding, site, call } of candidates.sort((a, b) => a.site.start - b.site.start)) {
    if (last && site.start < last.end) {
      // A constant is one site for all its uses.
      if (site.start !== last.start || site.end !== last.end) fixes.left.set(finding, 'it is a part of another link')
      continue
    }
    last = site
    fixes.links.push({ ...call, start: site.start })
    for (const edit of site.replace(`${reader.callee}(${call.code})`)) edits.set(edit.start, edit)
  }
  const all = edits.size ? [...reader.edits, ...edits.values()] : []
  return { ...fixes, edits: all.sort((a, b) => a.start - b.start) }
}
