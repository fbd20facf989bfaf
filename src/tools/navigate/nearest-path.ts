// The path that a dead link most likely meant: one with a typo, a trailing slash or its first segments put right.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { literalOf, rangeOf } from '../lint/links.js'
import type { Finding, Linter } from '../lint/linter.js'
import { mayAccept } from '../lint/resolve/methods.js'
import { HOLE, pathOf } from '../scan/value.js'
import type { Edit } from './span.js'

interface Candidate {
  readonly cost: number
  /** The segments to put in front, and how many to take away there. */
  readonly added: readonly string[]
  readonly removed: number
  /** The other segments, as they should be. */
  readonly parts: readonly string[]
  readonly hasSlash: boolean
}

/** As much as two wrong letters. */
const SEGMENT_COST = 2
const MOST_COST = 4

/** The letters that have to be added, dropped, changed or swapped. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)]
  const cell = (row: number, column: number): number => rows[row]?.[column] ?? Infinity
  for (let row = 1; row <= a.length; row++) {
    rows.push([row])
    for (let column = 1; column <= b.length; column++) {
      const changed = cell(row - 1, column - 1) + Number(a[row - 1] !== b[column - 1])
      const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1]
      const swapped = isSwap ? cell(row - 2, column - 2) + 1 : Infinity
      rows[row]?.push(Math.min(changed, swapped, cell(row - 1, column) + 1, cell(row, column - 1) + 1))
    }
  }
  return cell(a.length, b.length)
}

function typoCost(written: string, wanted: string): number {
  const most = Math.max(1, Math.floor(wanted.length / 3))
  if (written.includes(HOLE) || Math.abs(written.length - wanted.length) > most) return Infinity
  const cost = distance(written.toLowerCase(), wanted.toLowerCase()) || Number(written !== wanted)
  return cost <= most && cost < wanted.length ? cost : Infinity
}

/** The segments are lined up from the end. `undefined` in `wanted` is a param. */
function candidateFor(
  written: readonly string[],
  wanted: readonly (string | undefined)[],
  hasSlash: boolean,
): Candidate | undefined {
  const shared = Math.min(written.length, wanted.length)
  const [added, removed] = [wanted.slice(0, wanted.length - shared), written.length - shared]
  const literals = wanted.slice(added.length)
  const parts = written.slice(removed).map((part, at) => literals[at] ?? part)
  const typos = parts.map((part, at) =>
    part === written[removed + at] ? 0 : typoCost(written[removed + at] as string, part),
  )
  const cost = typos.reduce((sum, each) => sum + each, (added.length + removed) * SEGMENT_COST)
  const losesValue = written.slice(0, removed).some((part) => part.includes(HOLE))
  if (cost > MOST_COST || losesValue || !literals.some((each) => each) || !added.every((each) => each !== undefined))
    return undefined
  return { cost, added, removed, parts, hasSlash }
}

const pathFor = ({ added, parts, hasSlash }: Candidate): string =>
  `/${[...added, ...parts].join('/')}${hasSlash ? '/' : ''}`

function candidatesFor(written: readonly string[], route: CompiledRoute, base: string): Candidate[] {
  const segments = route.segments.map(({ slots, texts }) => (slots.length ? undefined : texts[0]))
  const hasSlash = segments.at(-1) === ''
  const all = [...base.split('/').slice(1), ...(hasSlash ? segments.slice(0, -1) : segments)]
  const forms = route.segments.at(-1)?.whole?.optional ? [all, all.slice(0, -1)] : [all]
  return forms.flatMap((wanted) => candidateFor(written, wanted, hasSlash) ?? [])
}

/** Changes only literal text. Gives `undefined` if the source does not spell the path segment by segment. */
function rewritten(source: string, path: string, written: readonly string[], candidate: Candidate): string | undefined {
  const [front = '', ...pieces] = source.split('/')
  const spells = (part: string, at: number): boolean => !!pieces[at]?.startsWith(part.split(HOLE)[0] as string)
  if (!written.every(spells)) return undefined
  const { added, removed, parts, hasSlash } = candidate
  const kept = pieces.slice(removed).map((piece, at) => {
    const [old = '', part = old] = [written[removed + at], parts[at]]
    return part === old ? piece : part + piece.slice(old.length)
  })
  const last = parts.length - 1
  if (path.endsWith('/') && !hasSlash) kept.splice(last, 2, `${kept[last]}${kept[last + 1] ?? ''}`)
  if (!path.endsWith('/') && hasSlash) {
    const part = parts[last] as string
    if (part.includes(HOLE)) return undefined
    kept[last] = `${part}/${kept[last]?.slice(part.length)}`
  }
  return [front, ...added, ...kept].join('/')
}

/** `path` has `…` for each placeholder. */
export function nearestPathFor(finding: Finding, linter: Linter): { path: string; edit: Edit } | undefined {
  if (finding.rule !== 'unknown-path' && finding.rule !== 'catch-all') return undefined
  const { scans, usesOf, routes, paths, state } = linter.project()
  const scan = scans.find(({ source }) => source.path === finding.file)
  const uses = (scan ? usesOf(scan) : []).filter(
    ({ url, at, sender }) => rangeOf(url, at, sender).start === finding.start,
  )
  const [use, other] = uses
  const place = use && !other ? literalOf(use.url) : undefined
  if (!place || use?.url.kind !== 'text') return undefined

  const path = pathOf(use.url)
  const written = path.replace(/\/$/, '').split('/').slice(1)
  const works = (candidate: Candidate): boolean => {
    const below = paths.locate(pathFor(candidate))?.below
    return !!below && paths.destinationsOf(below).exact.some(({ route }) => mayAccept(route, use))
  }
  const best = routes
    .flatMap(addressesOf)
    .filter(({ moved, regexp }) => !moved && !regexp)
    .flatMap((route) => candidatesFor(written, route, state.base.path))
    .sort((a, b) => a.cost - b.cost)
    .find(works)
  const text = best && rewritten(linter.textOf(place.file).slice(place.start, place.end), path, written, best)
  return best && text ? { path: pathFor(best).replaceAll(HOLE, '…'), edit: { ...place, text } } : undefined
}
