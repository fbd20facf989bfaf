// Turns each link into a URL from the root, or finds that it cannot be. That takes the links of all the files:
// one may set a client's base, and together they show whether a client calls this table at all.
import { lazy } from '../../memo.js'
import type { Use } from '../../scan/reading.js'
import type { Scan } from '../../scan/scan.js'
import { type Origin, optionsOf, pathOf, type Text } from '../../scan/value.js'
import { createPackages, type Packages } from './packages.js'
import { type Pages, withHoles } from './pages.js'
import type { Table } from './project.js'
import { createRooter, hasFront, isOutbound, under } from './unrooted.js'

export interface Placed extends Use {
  /** The host that it was written with, if that is one of the app's own. */
  readonly host?: string | undefined
  /** Why it is not checked. `doubt` is for what may be no link of this app, and is accounted for as any string is. */
  readonly skipped?: 'pages' | 'base' | 'doubt'
  /** The URL as written, if the table has it only under another prefix than the links like it. It is then not checked. */
  readonly doubted?: Text
}

const HTMX_PARAM = /(?<!\$)\{[\w-]+\}/

const placeKey = ({ start, file }: Origin): string => `${start} ${file.path}`

const keyOf = ({ origin }: Text): string | undefined => origin && placeKey(origin)

/** Where a string and its pieces are written. */
export const placesOfText = ({ origin, pieces = [] }: Text): readonly Origin[] =>
  origin ? [origin, ...pieces] : pieces

/** Whether a link is sure to be either checked or listed as not checked. */
const isCounted = ({ text }: Text, via: Use['via']): boolean =>
  via === 'browser' || via === 'client' || (via === 'router' && text[0] === '/')

export interface Placer extends Packages {
  usesOf(scan: Scan): Placed[]
  /** Whether the string that is written there is a constant or a client's base in some file's link, and is accounted for with that link. */
  isUsedAsLink(origin: Origin): boolean
}

export function createPlacer(scans: readonly Scan[], table: Table): Placer {
  const { paths, bases, state, serverFiles, origins } = table
  const basePath = state.base.path
  const leavesServer = (scan: Scan, use: Use): boolean => serverFiles.has(scan.source.path) && isOutbound(use)
  const settings = scans.flatMap((scan) => scan.bases)
  // Most edits need nothing from the other files' links.
  const allUses = (): Use[] => scans.flatMap((scan) => candidatesIn(scan).filter((use) => !leavesServer(scan, use)))
  const linksToPages = (scan: Scan): string[] =>
    candidatesIn(scan).flatMap(({ url, via, sender }) =>
      url.kind === 'text' && url.text[0] === '/' && (via === 'router' || sender === '<a>') ? pathOf(url) : [],
    )
  const packages = createPackages(scans, table, linksToPages)
  const placeUnrooted = createRooter(allUses, settings, bases)
  let certain: Set<string | undefined> | undefined

  /** Whether a constant that only looks like a link is also used as one, and is checked there. */
  function isCheckedElsewhere(text: Text): boolean {
    certain ??= new Set(
      allUses().flatMap(
        ({ url, via }) => (via !== 'guess' && url.kind === 'text' && url.isConstant && keyOf(url)) || [],
      ),
    )
    return certain.has(keyOf(text))
  }

  /** A router may add the base itself, and ignores a trailing slash. */
  function placeRouterLink(use: Use, url: Text, pages: Pages): Placed {
    if (!/^\/(?!\/)/.test(url.text)) return { ...use, url }
    if (pages.areElsewhere) return { ...use, skipped: 'pages' }
    const isTaken = ({ text }: Text): boolean => {
      const below = paths.locate(text)?.below
      return !!below && paths.destinationsOf(below).possible.length > 0
    }
    const whole = paths.locate(url.text)?.below === undefined ? under(basePath, url) : url
    const trimmed = { ...whole, text: whole.text.replace(/^([^?#]+)\/(?=[?#]|$)/, '$1') }
    const placed = [whole, trimmed, under(basePath, url)].find(isTaken) ?? whole
    return { ...use, url: placed, isIndirect: placed.text !== url.text }
  }

  function place(use: Use, file: string): Placed {
    const { url } = use
    if (url.kind !== 'text') return use
    if (use.via === 'guess' && (isCheckedElsewhere(url) || (!use.methods && packages.pagesOf(file).areElsewhere)))
      return { ...use, skipped: 'doubt' }
    const placed =
      placeUnrooted(use) ?? (use.via === 'router' ? placeRouterLink(use, url, packages.pagesOf(file)) : use)
    return use.isIndirect ? { ...placed, isIndirect: true } : placed
  }

  /** No call by name replaces such a link, since its origin may be there for a reason. */
  function onOwnOrigin(use: Use): Placed | undefined {
    if (use.url.kind !== 'text' || use.via === 'guess') return undefined
    const url = origins.pathOn(use.url)
    return url && { ...use, url, isIndirect: true, host: origins.hostOf(use.url) }
  }

  const usesOf = (scan: Scan): Placed[] =>
    candidatesIn(scan).map(
      (use) =>
        onOwnOrigin(use) ?? (leavesServer(scan, use) ? { ...use, skipped: 'base' } : place(use, scan.source.path)),
    )

  const constantsInLinks = lazy(() => {
    const urls = allUses().flatMap(({ url, via }) => (url.kind === 'text' && isCounted(url, via) ? url : []))
    const shared = urls.filter((url) => url.isConstant || url.hasConstants)
    const given = [...allUses().map(({ client }) => client?.base), ...settings.map(([, base]) => base)]
    const clientBases = given.flatMap((base) => (base ? optionsOf(base) : [])).filter((base) => base.kind === 'text')
    return new Set([...shared, ...clientBases].flatMap(placesOfText).map(placeKey))
  })
  return { ...packages, usesOf, isUsedAsLink: (origin) => constantsInLinks().has(placeKey(origin)) }
}

const candidates = new WeakMap<Scan, Use[]>()

/** The links of a file, with a hole for each placeholder. A test makes paths up, so only its plainest links count. */
function candidatesIn(scan: Scan): Use[] {
  const uses =
    candidates.get(scan) ??
    scan.uses.flatMap((found) => {
      const { url, via, sender } = found
      if (url.kind !== 'text') return [found]
      const use = url.isOneOfMany ? { ...found, methods: undefined, likely: found.methods?.[0] ?? 'GET' } : found
      const isPlain = via === 'browser' && !hasFront(url)
      if (isPlain) return [sender.includes('hx-') ? { ...use, url: withHoles(url, HTMX_PARAM) } : use]
      const filled = withHoles(url)
      // A guess with a placeholder is a route's pattern, as in a list of permissions.
      return scan.isTest || (via === 'guess' && filled.text !== url.text) ? [] : [{ ...use, url: filled }]
    })
  candidates.set(scan, uses)
  return uses
}
