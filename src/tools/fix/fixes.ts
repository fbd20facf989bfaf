// The edits that replace a file's hand-written links with calls by name. Nothing here writes.
import type { TableState } from '../../table/state.js'
import type { Finding } from '../lint/linter.js'
import type { Rewrite } from '../lint/rules/rule.js'
import { isModulePath } from '../load/load.js'
import type { Edit } from '../project/files.js'
import type { SourceFile } from '../scan/value.js'
import { argumentsFor } from './call.js'
import type { Types } from './compiler.js'
import { type Access, accessFor, checkRunsHere } from './import.js'
import { readScript } from './script.js'
import { scriptSite } from './script-site.js'
import { giveUp, type Site, Uncertain } from './site.js'
import { readTableModule, type TableModule } from './table-module.js'
import { readTemplate, templateSite } from './template.js'
import { isPlain } from './values.js'

export interface FixSettings {
  /** The absolute path of the module that exports the table. */
  readonly tableFile: string
  readonly state: TableState
  /** The export that holds the table, if it was asked for by name. */
  readonly exportName?: string | undefined
  /** Without it, only what the file itself shows of a value's type is known. */
  readonly types?: Types | undefined
}

export interface Fixes {
  /** In order, with the import. None overlaps another. */
  readonly edits: Edit[]
  /** The findings that stay, each with the reason as a clause. */
  readonly left: Map<Finding, string>
  /** The code of each value that was moved into a call, and whose type leaves its text open. */
  readonly trusted: string[]
}

type Origin = NonNullable<Rewrite['text']['origin']>

interface Reader extends Access {
  siteOf(origin: Origin, rewrite: Rewrite): Site
}

// A table is loaded again whenever one of its files changes.
const modules = new WeakMap<TableState, TableModule>()

function scriptReader(file: SourceFile, { tableFile, state, exportName, types }: FixSettings): Reader {
  const table = modules.get(state) ?? readTableModule(tableFile, exportName)
  modules.set(state, table)
  const script = readScript(file, table.quote)
  const hidden = ['String', 'Number', 'encodeURIComponent'].find((name) => script.declarationsOf(name).length)
  return {
    ...accessFor(script, table),
    siteOf(origin, rewrite) {
      const site = scriptSite(script, origin, rewrite, types)
      checkRunsHere(site, script)
      if (hidden && site.pieces.length > 1) giveUp(`the file has a ${hidden} of its own`)
      return site
    },
  }
}

function templateReader(file: SourceFile, { state }: FixSettings): Reader {
  const template = readTemplate(file, state)
  return {
    callee: template.callee,
    edits: [],
    siteOf: ({ start, end, form }) =>
      form === 'attribute' ? templateSite(template, start, end) : giveUp('it is not the value of an attribute'),
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof Uncertain) return error.message
  if (error instanceof SyntaxError) return 'the file cannot be parsed'
  throw error
}

/** `findings` are those of `file`, whose text has LF line ends. Those of other rules are ignored. */
export function fixesFor(file: SourceFile, findings: readonly Finding[], settings: FixSettings): Fixes {
  const links = findings.filter(({ rewrite }) => rewrite)
  let reader: Reader
  try {
    if (!links.length) return { edits: [], left: new Map(), trusted: [] }
    reader = isModulePath(file.path) ? scriptReader(file, settings) : templateReader(file, settings)
  } catch (error) {
    return { edits: [], left: new Map(links.map((finding) => [finding, reasonOf(error)])), trusted: [] }
  }

  const sites: Site[] = []
  const edits = new Map<number, Edit>()
  function fix(rewrite: Rewrite): void {
    const { text, use, fits } = rewrite
    const [fit, other] = fits
    if (!fit || other) giveUp('it may lead to several routes')
    if (use.isIndirect) giveUp('other code adds to the path')
    if (text.origin?.file.path !== file.path) giveUp('it is written in another file')
    const site = reader.siteOf(text.origin, rewrite)
    const call = `${reader.callee}(${argumentsFor(site, fit.route, settings.state)})`
    const overlapping = sites.find(({ start, end }) => start < site.end && site.start < end)
    // A constant is one site for all its uses.
    if (overlapping?.start === site.start && overlapping.end === site.end) return
    if (overlapping) giveUp('it is a part of another link')
    sites.push(site)
    for (const edit of site.replace(call)) edits.set(edit.start, edit)
  }

  const left = new Map<Finding, string>()
  for (const finding of links) {
    try {
      fix(finding.rewrite as Rewrite)
    } catch (error) {
      left.set(finding, reasonOf(error))
    }
  }
  const all = edits.size ? [...reader.edits, ...edits.values()] : []
  const trusted = sites
    .flatMap(({ pieces }) => pieces)
    .flatMap((piece) => (typeof piece === 'string' || isPlain(piece) ? [] : piece.code.replace(/\s+/g, ' ')))
  return { edits: all.sort((a, b) => a.start - b.start), left, trusted: [...new Set(trusted)] }
}
