// Reads every file, and then judges each: a call in one file can change what is right in another.
import { relative, resolve, sep } from 'node:path'
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf, type TableState } from '../../table/state.js'
import { describeAddress } from '../address-text.js'
import { readText } from '../files.js'
import { isModulePath } from '../load.js'
import { messageOf } from '../usage-error.js'
import { type Place, type Places, placesIn } from './places.js'
import { readFile } from './read/file.js'
import { createTracer, type Tracer } from './read/trace.js'
import { emptyReading, type Reading } from './reading.js'
import { judgeCall, judgeNamedUse } from './rules/judge-call.js'
import { judgePath } from './rules/judge-path.js'
import { createNames } from './rules/names.js'
import { createPaths } from './rules/paths.js'
import type { Project, Rule, Verdict } from './rules/project.js'
import { servedFiles } from './rules/served-files.js'
import { findUnused } from './rules/unused.js'
import { type Use, usesIn } from './rules/uses.js'
import { findSources } from './sources.js'
import { argumentOf, type Call } from './value.js'

export interface Settings {
  readonly tableFile: string
  readonly paths: readonly string[]
  readonly ignore: readonly string[]
  readonly public: readonly string[]
  readonly unused: boolean
}

export interface Finding extends Place, Verdict {
  readonly file: string
  readonly level: 'error' | 'warning'
}

interface Source {
  /** As the report names it. */
  readonly file: string
  readonly places: Places
  readonly reading: Reading
}

const WARNINGS: readonly Rule[] = ['hand-written', 'moved', 'unused', 'unreadable']

const nameOf = (path: string): string => relative('', path).replaceAll(sep, '/')

function findingsAt({ file, places }: Omit<Source, 'reading'>, verdicts: Verdict[], at: number, from = at): Finding[] {
  if (!verdicts.length || places.isSilenced(at) || places.isSilenced(from)) return []
  const { line, column } = places.placeOf(at)
  return verdicts.map(({ rule, message }) => ({
    file,
    line,
    column,
    level: WARNINGS.includes(rule) ? 'warning' : 'error',
    rule,
    message,
  }))
}

function readSource(path: string, tracer: Tracer): Source {
  try {
    const text = readText(path)
    return { file: nameOf(path), places: placesIn(text), reading: readFile(path, text, tracer) }
  } catch (error) {
    const problems = [{ at: 0, message: messageOf(error).replace(`cannot read ${path}: `, '') }]
    return { file: nameOf(path), places: placesIn(''), reading: { ...emptyReading(), problems } }
  }
}

function requestDefaultsIn(calls: readonly Call[]): Project['requestDefaults'] {
  const given = calls.filter(({ name }) => name === 'setLinkDefaults').map((call) => argumentOf(call, 2))
  const keys = given.flatMap((value) => (value.kind === 'object' ? [...value.entries.keys()] : []))
  return given.every(({ kind }) => kind === 'object') ? new Set(keys) : 'any'
}

function judgeUse(use: Use, project: Project): Verdict[] {
  if (use.url.kind === 'call') return judgeNamedUse(use, use.url, project)
  return use.url.kind === 'text' ? judgePath(use, use.url, project) : []
}

function judgeSource(source: Source, project: Project): Finding[] {
  const { calls, problems } = source.reading
  const unreadable = (message: string): Verdict => ({ rule: 'unreadable', message: `cannot be parsed: ${message}` })
  return [
    ...problems.flatMap(({ at, message }) => findingsAt(source, [unreadable(message)], at)),
    ...calls.flatMap((call) => findingsAt(source, judgeCall(call, project), call.at)),
    ...usesIn(source.reading).flatMap((use) => findingsAt(source, judgeUse(use, project), use.at, use.from)),
  ].sort((a, b) => a.line - b.line || a.column - b.column)
}

/** Each finding stands where the table's file has the name, or failing that its last part. */
function unusedFindings(unused: readonly CompiledRoute[], path: string): Finding[] {
  const text = readText(path)
  const words = [...text.matchAll(/(?<=\(\s*|"name":\s*|[{,]\s*)(?:(["'`])([^"'`\n]+)\1|([\w$]+)(?=\s*:))/g)]
  const offsets = new Map(words.reverse().map(({ 2: quoted, 3: key, index }) => [quoted ?? key, index]))
  const places = placesIn(text)
  return unused.flatMap((route) => {
    const endings = route.name.split('.').map((_, index, parts) => parts.slice(index).join('.'))
    const at = endings.map((ending) => offsets.get(ending)).find((offset) => offset !== undefined) ?? 0
    return findingsAt(
      { file: nameOf(path), places },
      [{ rule: 'unused', message: `nothing links to ${describeAddress(route)}` }],
      at,
    )
  })
}

export function lintFiles(
  state: TableState,
  settings: Settings,
): { files: number; unread: string[]; findings: Finding[] } {
  const served = servedFiles(settings.ignore, settings.public)
  const tableFile = resolve(settings.tableFile)
  const isModule = isModulePath(tableFile)
  const tracer = createTracer()
  const { files, unread } = findSources(settings.paths)
  const sources = files.map((path) => readSource(path, tracer))
  const readings = sources.map(({ reading }) => reading)
  const calls = readings.flatMap((reading) => reading.calls)
  const features = [...(isModule ? tracer.outlinesIn(tableFile) : []), ...readings].flatMap((each) => each.features)
  const routes = routesOf(state)
  const project: Project = {
    state,
    served,
    names: createNames(routes, tableFile, features),
    paths: createPaths(routes, state.base.path),
    knowsCustomTypes: isModule,
    templatesHaveLinks: calls.some(({ name, holder }) => holder.role === 'template' && name.endsWith('ForRoute')),
    requestDefaults: requestDefaultsIn(calls),
  }
  const findings = sources.flatMap((source) => judgeSource(source, project))
  const unused = settings.unused ? unusedFindings(findUnused(readings, project), tableFile) : []
  return { files: sources.length, unread, findings: [...findings, ...unused] }
}
