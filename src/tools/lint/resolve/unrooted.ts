// Links whose start the source may not spell out: a client's, one after a hole as in `${API_URL}/users`, and a guess.
import { CONFIGURED_BASE, OWN_BACKEND, OWN_ORIGIN } from '../../presets/guesses.js'
import { FILE_NAME } from '../../presets/link-kinds.js'
import type { Reading, Use } from '../../scan/reading.js'
import { PAGE_ORIGIN } from '../../scan/script/url.js'
import { HOLE, pathOf, plainText, rejoined, stringOf, type Text, type Value } from '../../scan/value.js'
import type { Bases } from './bases.js'
import type { Placed } from './placing.js'

interface Unrooted {
  /** The same for links that have the same start. */
  readonly group: string
  /** From a slash on. */
  readonly rest: Text
  /** Nothing was cut from its front. */
  readonly isWhole: boolean
}

interface Group {
  readonly paths: string[]
  /** How many links by name stand among them, as in a menu that is partly converted. */
  named: number
}

const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1)(:[^/]+)?(?=\/)/

const isOwnBase = (group: string): boolean => OWN_ORIGIN.test(group) || OWN_BACKEND.test(group)

const isRequest = ({ client, sender }: Use): boolean => !!client || sender === 'fetch'

/** Whether a request, if the server sends it, goes to another service. That often has the same paths, as behind a proxy. */
export function isOutbound(use: Use): boolean {
  const group = isRequest(use) && unrootedOf(use)?.group
  return !!group && CONFIGURED_BASE.test(group) && !isOwnBase(group)
}

export const under = (prefix: string, rest: Text): Text => rejoined(rest, [plainText(prefix), rest])

export const hasFront = ({ text }: Text): boolean => text[0] === HOLE || LOCAL_ORIGIN.test(text)

function without(url: Text, length: number): Text {
  const gone = url.text.slice(0, length).split(HOLE).length - 1
  const text = url.text.slice(length)
  return { ...url, text: /^[/?]|^$/.test(text) ? text : `/${text}`, holes: url.holes.slice(gone), front: undefined }
}

function unrootedOf({ url, via, client, sender, group }: Use): Unrooted | undefined {
  if (url.kind !== 'text') return undefined
  const origin = via !== 'guess' && LOCAL_ORIGIN.exec(url.text)?.[0]
  if (origin) {
    // A port that is computed may be any program's, so it is the same one only within a file.
    const port = origin.includes(HOLE) ? ` ${url.origin?.file.path} ${url.holes[0]?.source}` : ''
    return { group: origin + port, rest: without(url, origin.length), isWhole: false }
  }
  if (url.text[0] === HOLE) {
    const isPath = url.front && /^\/?\w/.test(url.text.slice(1))
    return isPath ? { group: `${client?.identity} ${url.front}`, rest: without(url, 1), isWhole: false } : undefined
  }
  if (via === 'guess')
    return /^\/(?!\/)/.test(url.text) ? { group: group ?? sender, rest: url, isWhole: true } : undefined
  if (!client || /^([a-z]+:)?\/\/|\s/i.test(url.text)) return undefined
  // Two clients with one base stand or fall together.
  const { base } = client
  const shared = base && ('identity' in base ? base.identity : stringOf(base))
  return { group: shared || client.identity, rest: without(url, 0), isWhole: true }
}

/** The one path that all the values are, with no trailing slash. */
function commonPath(bases: readonly Value[]): string | undefined {
  const [first, ...others] = bases.map(stringOf)
  const isPath = first !== undefined && /^(\/(?!\/)|$)/.test(first) && others.every((other) => other === first)
  return isPath ? first.replace(/\/$/, '') : undefined
}

/** Gives a function that places one of the uses, or gives `undefined` if that one has its start. */
export function createRooter(
  allUses: () => Use[],
  settings: Reading['bases'],
  bases: Bases,
): (use: Use) => Placed | undefined {
  let groups: Map<string, Group> | undefined

  function groupAt(key: string): Group {
    if (!groups) {
      groups = new Map()
      const counted = new Set<string>()
      for (const use of allUses()) {
        const { url, via, group, sender } = use
        if (via === 'guess' && url.kind === 'call' && url.name.endsWith('ForRoute')) groupAt(group ?? sender).named++
        // Such a string is found where it is written, and again where it is sent.
        const place =
          url.kind === 'text' && url.front === PAGE_ORIGIN && `${url.origin?.start} ${url.origin?.file.path}`
        if (place && counted.has(place)) continue
        if (place) counted.add(place)
        const unrooted = unrootedOf(use)
        if (unrooted && !FILE_NAME.test(pathOf(unrooted.rest)))
          groupAt(unrooted.group).paths.push(pathOf(unrooted.rest))
      }
    }
    if (!groups.has(key)) groups.set(key, { paths: [], named: 0 })
    return groups.get(key) as Group
  }

  const inferred = new Map<string, string | undefined>()

  function infer(group: string, only?: string): string | undefined {
    const key = JSON.stringify([group, only])
    const { paths, named } = groupAt(group)
    if (!inferred.has(key))
      inferred.set(
        key,
        bases.infer(paths, only ?? (OWN_ORIGIN.test(group) ? '' : undefined), { hasOwnBase: isOwnBase(group), named }),
      )
    return inferred.get(key)
  }

  /** What the source gives as the base of a client: one value, several, or none. */
  const basesOf = ({ client }: Use): Value[] =>
    client?.base ? [client.base] : settings.flatMap(([identity, base]) => (identity === client?.identity ? [base] : []))

  return (use) => {
    const unrooted = unrootedOf(use)
    if (!unrooted || use.url.kind !== 'text') return undefined
    const { group, rest, isWhole } = unrooted
    const { client, methods, via } = use
    const path = pathOf(rest)
    const isFromRoot = use.url.text[0] === '/'
    const given = isWhole ? basesOf(use) : []
    const stated = commonPath(given)
    // A proxy may strip the stated base, or the table be mounted under it. Then the paths agree on another.
    if ((stated || (stated === '' && isFromRoot)) && (infer(group, stated) ?? infer(group) ?? stated) === stated)
      return { ...use, url: under(stated, rest), isIndirect: !!stated }

    const hasNoBase = isFromRoot && (client ? !!client.isLibrary && !given.length : via === 'guess' && !methods)
    // The pages of the app's own origin may be in no table, so its requests do not wait for them to agree.
    const isOnPageOrigin = group.endsWith(PAGE_ORIGIN) && use.sender === 'fetch'
    const alone =
      OWN_ORIGIN.test(group) && isRequest(use) ? bases.infer([path], '', { hasOwnBase: true, named: 0 }) : undefined
    const likely =
      hasNoBase && !client
        ? infer(group, '')
        : (alone ?? infer(group) ?? (hasNoBase || isOnPageOrigin ? '' : undefined))
    if (likely === undefined || (!client?.isLibrary && FILE_NAME.test(path))) {
      return { ...use, skipped: isRequest(use) && use.url.text.includes('/') ? 'base' : 'doubt' }
    }
    // Another service may have the same paths under a base of its own.
    const written = client?.writtenBases ?? []
    if (written.length && !written.some((base) => likely.startsWith(base))) return { ...use, skipped: 'base' }
    const takes = (own: string): boolean => bases.takes({ path: likely + own, methods })
    const longer = plainText(`${path}/${HOLE}`)
    if (use.mayAppend && !takes(path) && takes(longer.text))
      return { ...use, url: under(likely, longer), isIndirect: true }
    // The base is not certain, so a path that the table has only under another may work, or may have lost its prefix.
    const prefixes = OWN_ORIGIN.test(group) ? [] : bases.prefixesOf({ path, methods })
    const prefix = prefixes.includes(likely) ? likely : (prefixes[0] ?? likely)
    const placed = { ...use, url: under(prefix, rest), isIndirect: !!prefix || !hasNoBase }
    return prefix === likely ? placed : { ...placed, doubted: use.url }
  }
}
