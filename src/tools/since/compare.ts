// Finds the places that led to a route of an old table, and lead to none of the current one.
import { readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { addressText } from '../address-text.js'
import { type Finding, findingAt } from '../lint/findings.js'
import type { FileRange } from '../lint/links.js'
import type { Linter } from '../lint/linter.js'
import { type Project, projectOf, type Settings, tableOf } from '../lint/resolve/project.js'
import type { Loaded } from '../load/load.js'
import { hasMadeUpName, ownPatternOf } from '../made-up.js'
import { STATIC_SITES } from '../presets/static-sites.js'
import { isFile, isScript, type Range, type SourceFile } from '../project/files.js'
import { foldersUp, isInside } from '../project/paths.js'
import { type Place, placesOf } from '../scan/places.js'
import { readSource } from '../scan/source-file.js'
import { findOtherClients } from '../scan/sources.js'
import { type Fate, fateOf, successorOf } from './fate.js'
import { withoutLeftGuards } from './guards.js'
import { createJudge, wordsOf } from './mentions.js'
import { type Link, linksIn, type Mention, mentionsIn } from './targets.js'

export interface Doubt extends Place, FileRange {
  readonly message: string
}

export interface Comparison {
  /** By file. */
  readonly broken: ReadonlyMap<string, readonly Finding[]>
  /** The places that led to a route, and may or may not work now. */
  readonly doubts: readonly Doubt[]
  /** For the range of one of the linter's links. */
  isBroken(range: FileRange): boolean
  isDoubted(range: FileRange): boolean
}

export interface Job {
  /** How messages name the old table. */
  readonly label: string
  readonly old: Loaded
  readonly linter: Linter
  readonly settings: Settings
  /** Templates in languages that the linter does not know. */
  readonly unread: readonly string[]
  /** Whether to read the configuration files that lie around the linter's files, and the clients in other languages. */
  readonly withConfigs: boolean
}

const addressesIn = ({ routes }: Project): CompiledRoute[] => routes.flatMap(addressesOf)

/** The old addresses that the current table does not have as they were. No other can have lost a link. */
function changedAddresses(old: Project, current: Project): CompiledRoute[] {
  const keysOf = (route: CompiledRoute, { state }: Project): string[] =>
    route.methods.map((method) =>
      [method, state.base.path, route.subdomain, route.spec, route.regexp, ownPatternOf(route)].join(' '),
    )
  const kept = new Set(addressesIn(current).flatMap((route) => keysOf(route, current)))
  return addressesIn(old).filter((route) => keysOf(route, old).some((key) => !kept.has(key)))
}

/** A file with no word of a changed route need not be parsed again. */
function mayMention(changed: readonly CompiledRoute[]): (file: SourceFile) => boolean {
  const plain = changed.map(wordsOf).flatMap((words) => (words.length ? words : ''))
  const words = [...new Set([...plain, ...plain.map(encodeURI)])]
  return ({ text }) => words.some((word) => text.includes(word))
}

/** The settings of known products, in the folders from the root to these files. Those that are scripts are read anyway. */
function configsAround(files: readonly string[], root: string): string[] {
  const isConfig = (name: string): boolean => !isScript(name) && STATIC_SITES.some(({ file }) => file.test(name))
  const folders = new Set([...new Set(files.map((file) => dirname(file)))].flatMap(foldersUp))
  return [...folders]
    .filter((folder) => isInside(root, folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter(isConfig)
        .map((name) => join(folder, name)),
    )
    .filter(isFile)
}

function addTo<Item>(lists: Map<string, Item[]>, file: string, item: Item): void {
  if (!lists.has(file)) lists.set(file, [])
  lists.get(file)?.push(item)
}

/** Whether an offset is in the path of the URL in a range. One in its query is another link. */
const isInPath = ({ start, end }: Range, at: number, { text }: SourceFile): boolean =>
  start <= at && at < end && !/\?\w+=/.test(text.slice(start, at))

function addressIn(route: CompiledRoute, { state }: Project): string {
  const base = state.base.path && ` under ${state.base.path}`
  return `${route.methods.join(', ')} ${ownPatternOf(route) ?? addressText(route)}${base}`
}

export function compare({ label, old: loaded, linter, settings, unread, withConfigs }: Job): Comparison {
  const project = linter.project()
  const table = tableOf(loaded, { ...settings, tableFile: resolve(settings.root, settings.tableFile) }, linter.tracer)
  const old = projectOf({ ...table, serverFiles: project.serverFiles }, project.scans)
  const current = withoutLeftGuards(project, old)
  const changed = changedAddresses(old, current)
  const broken = new Map<string, Finding[]>()
  const doubts = new Map<string, Doubt[]>()
  const sources = new Map<string, SourceFile>()

  function messageOf(link: string, fate: Exclude<Fate, { kind: 'works' }>): string {
    const { route } = fate
    const name = hasMadeUpName(route) ? addressIn(route, old) : `${route.name} (${addressIn(route, old)})`
    const before = `${link} led to ${name} in ${label}`
    if (fate.kind === 'unchecked') return `${before}, and is not checked, as ${fate.reason}`
    const successor = hasMadeUpName(route) ? undefined : successorOf(route, current)
    return `${before}, and now ${fate.now}${successor ? `; ${route.name} is now ${addressIn(successor, current)}` : ''}`
  }

  function report(source: SourceFile, at: number, { start, end, label }: Link | Mention, fate: Fate | undefined): void {
    const { isSilenced, placeOf } = placesOf(source)
    if (!fate || fate.kind === 'works' || isSilenced(at)) return
    const [file, message] = [source.path, messageOf(label(), fate) + (fate.advice ? `; ${fate.advice}` : '')]
    // The branches of a constant may agree.
    const last = (fate.kind === 'broken' ? broken : doubts).get(file)?.at(-1)
    if (last?.start === start && last.message === message) return
    sources.set(file, source)
    if (fate.kind === 'broken') addTo(broken, file, findingAt(source, { rule: 'broken', message }, at, { start, end }))
    else addTo(doubts, file, { file, start, end, ...placeOf(at), message })
  }

  const links = new Map(
    changed.length ? current.scans.map((scan) => [scan.source.path, linksIn(scan, old, current)]) : [],
  )
  /** The text that a placed link has accounted for. A constant is judged where it is used. */
  const judged = new Map<string, Range[]>()
  for (const { source } of current.scans) {
    for (const link of links.get(source.path)?.filter(({ isPlaced }) => isPlaced) ?? []) {
      if (!placesOf(source).isSilenced(link.from)) report(source, link.at, link, fateOf(link, old, current))
      addTo(judged, source.path, link)
      for (const origin of link.origins) addTo(judged, origin.file.path, origin)
    }
  }

  const judge = createJudge(old, current, settings.origin ?? [])
  const around = withConfigs ? [...configsAround(linter.files(), current.root), ...findOtherClients(current.root)] : []
  const others = [...unread, ...around]
  const all = [...current.scans.map(({ source }) => source), ...others.map((file) => readSource(file))]
  for (const source of all.filter(mayMention(changed))) {
    for (const mention of mentionsIn(source)) {
      const holds = (range: Range): boolean => isInPath(range, mention.start, source)
      if (judged.get(source.path)?.some(holds)) continue
      report(source, mention.start, mention, judge(mention, source.path, links.get(source.path)?.find(holds)))
    }
  }

  const isAmong =
    (found: ReadonlyMap<string, readonly Range[]>) =>
    (range: FileRange): boolean =>
      !!found.get(range.file)?.some(({ start }) => isInPath(range, start, sources.get(range.file) as SourceFile))
  return { broken, doubts: [...doubts.values()].flat(), isBroken: isAmong(broken), isDoubted: isAmong(doubts) }
}
