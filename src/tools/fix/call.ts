// The arguments of the call that gives a site's URL. The call is tried out, and must give that URL to the letter.
import { RouteError } from '../../errors.js'
import { doubtOf, isAlwaysInDoubt } from '../../link/doubt.js'
import { routeLink } from '../../link/link.js'
import { movedLink } from '../../link/moved.js'
import { LOCALE, parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { isMegasplat, type Slot } from '../../spec/tokens.js'
import { matchTarget, targetOf } from '../../table/matcher.js'
import { routeNamed, routesOf, type TableState } from '../../table/state.js'
import { decode } from '../../values/escape.js'
import type { ValueType } from '../../values/value-type.js'
import { createPaths, type Destinations, type Fit, type Paths } from '../lint/resolve/paths.js'
import { HOLE } from '../scan/value.js'
import { giveUp, type Hole, type Site, type Style } from './site.js'
import { type Argument, createValueWriter, listOf, objectOf, stringCode, type ValueWriter } from './values.js'

type Entry = readonly [string, Argument]

const NOT_ONE_URL = 'a part of the URL is written elsewhere'
const FILE_NAME = /^\/[^/]+\.\w+$/

const isCatchAll = ({ segments }: CompiledRoute): boolean => isMegasplat(segments[0]?.slots[0])

const literalsIn = ({ segments }: CompiledRoute): number => segments.filter(({ slots }) => !slots.length).length

/** Whether `other` takes some of the same requests, and spells out more of their path. */
const isCloser = (other: CompiledRoute, route: CompiledRoute): boolean =>
  other.name !== route.name &&
  literalsIn(other) > literalsIn(route) &&
  other.methods.some((method) => route.methods.includes(method))

const pathsByTable = new WeakMap<TableState, Paths>()

function pathsOf(state: TableState): Paths {
  if (!pathsByTable.has(state)) pathsByTable.set(state, createPaths(routesOf(state), state.base.path))
  return pathsByTable.get(state) as Paths
}

/** The type that a link takes, which in an old spec may be another than the slot's own. */
function typeIn(head: CompiledRoute, slot: Slot): ValueType {
  const current = slot.splat < 0 ? head.slots.find(({ name }) => name === slot.name) : head.splats[slot.splat]
  return (current ?? head.fields?.get(slot.name) ?? slot).type
}

function paramsOf(
  { route, values }: Fit,
  head: CompiledRoute,
  path: string,
  paths: Paths,
  writer: ValueWriter,
): Entry[] {
  const isRival = (other: CompiledRoute): boolean =>
    other.name !== route.name && other.spec !== route.spec && !isCatchAll(other)

  /** Where the path leads with this text in the place of the next hole. */
  function filledWith(text: string): Destinations {
    let position = 0
    return paths.destinationsOf(path.replaceAll(HOLE, () => (position++ === writer.samples.length ? text : HOLE)))
  }

  const entries: Entry[] = []
  const splat: Argument[] = []
  for (const slot of route.slots) {
    const value = values[slot.index]
    if (value === undefined || (Array.isArray(value) && !value.length)) continue
    const hasHole = `${value}`.includes(HOLE)
    if (hasHole && slot.name === LOCALE && route.translations) giveUp('each locale has a path of its own')
    const type = route.moved ? typeIn(head, slot) : slot.type
    const isReadAgain = !hasHole && !Array.isArray(value) && type.text !== slot.type.text
    const argument = writer.write(isReadAgain ? (type.read(`${value}`) ?? value) : value, {
      place: 'path',
      type,
      needsText: hasHole && (slot.optional || filledWith('').exact.some((fit) => !isCatchAll(fit.route))),
      hasSeparator: isMegasplat(slot),
      isAmbiguous: isAlwaysInDoubt(route) || !!doubtOf(route, slot),
      hasRivals: hasHole && filledWith(HOLE).possible.some(isRival),
    })
    if (slot.splat < 0) entries.push([slot.name, argument])
    else splat[slot.splat] = argument
  }
  if (splat.flat().length < splat.length) giveUp('a splat is left out')
  return splat.length ? [...entries, ['splat', listOf(splat)]] : entries
}

function queryOf(route: CompiledRoute, search: string, writer: ValueWriter): Entry[] {
  const lists = new Map<string, Argument[]>()
  for (const [key, text] of new URLSearchParams(search)) {
    if (key.includes(HOLE)) giveUp('the keys of its query are computed')
    const field = route.fields?.get(key)
    if (route.fields && !field) giveUp(`the route does not declare the query key ${key}`)
    if (text.includes(HOLE) && field?.defaultText !== undefined)
      giveUp(`a link leaves ${key} out when it has its default`)
    for (const item of field?.joined ? text.split(',') : [text]) {
      const argument = writer.write(item.includes(HOLE) ? item : (field?.type.read(item) ?? item), {
        place: 'query',
        type: field?.type,
        needsText: !!field && (field.joined || (!!field.mark && field.type.read('') === undefined)),
        hasSeparator: !!field?.joined,
      })
      lists.set(key, [...(lists.get(key) ?? []), argument])
    }
  }
  return [...lists].map(([key, items]) => [key, items.length > 1 ? listOf(items) : (items[0] as Argument)])
}

/** An old spec may have params that are query keys now, and others that the route has dropped. */
function inPlace(head: CompiledRoute, params: readonly Entry[], hasHoles: boolean): [Entry[], Entry[]] {
  const names = parametersOf(head).map(({ name, splat }) => (splat < 0 ? name : 'splat'))
  const kept = params.filter(([key]) => names.includes(key))
  const inQuery = params.filter(([key]) => !names.includes(key) && head.fields?.has(key))
  if (hasHoles && kept.length + inQuery.length < params.length) giveUp('the route has dropped one of its values')
  const withDefault = hasHoles && inQuery.find(([key]) => head.fields?.get(key)?.defaultText !== undefined)
  if (withDefault) giveUp(`a link leaves ${withDefault[0]} out when it has its default`)
  return [kept, inQuery]
}

/** Where the app redirects an old URL. */
function redirected(state: TableState, route: CompiledRoute, url: string): string | undefined {
  const [, search = '', hash = ''] = /(\?[^#]*)?(#.*)?$/s.exec(url) ?? []
  const target = targetOf(state, url, undefined)
  const match = target && matchTarget(state, target, route.methods[0] as string, undefined)
  const link = match?.name === route.name && movedLink(routeNamed(state, route.name), state.base.path, match, search)
  return link ? link + hash : undefined
}

function tryOut(state: TableState, head: CompiledRoute, [params, query, options]: readonly Argument[]): string {
  try {
    return routeLink(head, state.base.path, state.defaults, params?.sample, query?.sample, Object(options?.sample))
  } catch (error) {
    if (!(error instanceof RouteError)) throw error
    return giveUp(`a link would be rejected: ${error.message.replace(/^Route ".*?" \(.*?\): /s, '')}`)
  }
}

function codeOf(name: string, args: readonly Argument[], route: CompiledRoute, style: Style): string {
  const codes = args.map(({ code }) => code)
  // With no named params, the list of splats stands alone.
  if (parametersOf(route).every(({ splat }) => splat >= 0))
    codes[0] = codes[0]?.replace(/^\{ ?splat: (.*?) ?\}$/s, '$1') as string
  while (codes.at(-1) === '{}') codes.pop()
  return [stringCode(name, style), ...codes].join(', ')
}

/** `address` is the translation or old spec that lint found the link to lead to. */
export function argumentsFor(
  { pieces, style, mayHaveDefaults }: Site,
  address: CompiledRoute,
  state: TableState,
): string {
  if (address.host) giveUp('a link to a subdomain would begin with its origin')
  const paths = pathsOf(state)
  const holes = pieces.filter((piece): piece is Hole => typeof piece !== 'string')
  const text = pieces.map((piece) => (typeof piece === 'string' ? piece : HOLE)).join('')
  const { url, below } = paths.locate(text) ?? giveUp(NOT_ONE_URL)
  const isAddress = ({ route }: Fit): boolean =>
    route.name === address.name && route.spec === address.spec && route.locale === address.locale
  const fit = (below && paths.destinationsOf(below).exact.find(isAddress)) || giveUp(NOT_ONE_URL)
  const { route } = fit
  const path = below as string
  if (isCatchAll(route) || (route.slots.length && !holes.length && FILE_NAME.test(path)))
    giveUp('only a catch-all route takes it, so it may be a file')
  const rival = paths.destinationsOf(path).exact.find((other) => isCloser(other.route, route))
  if (rival) giveUp(`it may be meant for ${rival.route.name}, which is reached if ${route.name} passes the request on`)

  const head = routeNamed(state, route.name)
  const writer = createValueWriter(holes, style)
  const [params, movedKeys] = inPlace(head, paramsOf(fit, head, path, paths, writer), path.includes(HOLE))
  if (route.locale && !params.some(([key]) => key === LOCALE))
    params.unshift([LOCALE, { code: stringCode(route.locale, style), sample: route.locale }])
  const query = [...queryOf(route, url.search, writer), ...movedKeys]
  const hash =
    url.hash && writer.write(decode(url.hash) ?? url.hash, { place: 'hash', type: undefined, needsText: true })
  const args = [params, query, hash ? [['hash', hash] as const] : []].map((entries) => objectOf(entries, style))

  const keys = [...head.slots.flatMap(({ name, splat }) => (splat < 0 ? name : [])), ...(head.fields?.keys() ?? [])]
  const absent = mayHaveDefaults && keys.find((key) => ![...params, ...query].some(([given]) => given === key))
  if (absent) giveUp(`the request's defaults may add ${absent} to a link`)

  const samples = [...writer.samples]
  const written = text.replaceAll(HOLE, () => samples.shift() ?? HOLE)
  const link = tryOut(state, head, args)
  if (link !== (route.moved ? redirected(state, route, written) : written)) {
    const shown = writer.samples.reduce((each, sample) => each.replace(sample, '…'), link)
    giveUp(`a link would be written ${shown}`)
  }
  return codeOf(route.name, args, head, style)
}
