// The call by name that gives a hand-written URL. Messages and edits both get their code here.
import { LOCALE, parametersOf } from '../../../spec/addresses.js'
import type { CompiledRoute } from '../../../spec/route.js'
import type { Slot } from '../../../spec/tokens.js'
import { decode } from '../../../values/escape.js'
import { oneOf } from '../../../values/value-type.js'
import type { Fit } from '../../lint/resolve/paths.js'
import type { WrittenUrl } from '../../lint/resolve/written-url.js'
import { OVERRIDE_KEY } from '../../scan/markup/form-methods.js'
import { HOLE, LOGIC } from '../../scan/value.js'
import type { Hole, Style } from '../site.js'
import { type Argument, canQuote, listOf, objectOf, stringCode } from './literals.js'
import { createValueWriter, type PlacedHole, type Purpose, type Target, type ValueWriter } from './values.js'

export interface CallSource {
  readonly fit: Fit
  readonly url: WrittenUrl
  /** One for each hole of the URL, in order. */
  readonly holes: readonly Hole[]
  /** The call may be one of `formFor`. */
  readonly isForm?: boolean
}

export interface WrittenCall {
  readonly callee: 'pathForRoute' | 'formFor'
  /** The code between the parentheses. */
  readonly code: string
  /** What the params, the query and the options are if each hole has its sample. */
  readonly samples: readonly unknown[]
  /** The params and query keys that it gives. */
  readonly keys: readonly string[]
  /** The keys that the route's query would have to declare. */
  readonly undeclared: readonly string[]
  readonly placed: readonly PlacedHole[]
  /** Why the call cannot be made as it is written. */
  readonly objections: readonly string[]
  readonly hasConverted: boolean
}

type Entry = readonly [string, Argument]

/** A current address of the name. They all have the same params. */
export const headOf = (route: CompiledRoute): CompiledRoute => route.addresses?.[0] ?? route

/** The param of an old spec may have another type by now, or be a query key. */
function targetOf(route: CompiledRoute, slot: Slot): Target {
  if (!route.moved) return { place: 'path', slot, type: slot.type }
  const head = headOf(route)
  const current = slot.splat < 0 ? head.slots.find(({ name }) => name === slot.name) : head.splats[slot.splat]
  const field = current ? undefined : head.fields?.get(slot.name)
  return { place: 'path', slot, field, type: (current ?? field ?? slot).type }
}

/** Gives the params, and those of an old spec that are query keys now. */
function paramsOf({ route, values }: Fit, writer: ValueWriter): { params: Entry[]; movedKeys: Entry[] } {
  const names = parametersOf(route).map(({ name }) => name)
  const params: Entry[] = []
  const movedKeys: Entry[] = []
  const splat: (Argument | undefined)[] = []
  for (const slot of route.slots) {
    const value = values[slot.index]
    if (value === undefined || (Array.isArray(value) && !value.length)) continue
    const hasHole = `${value}`.includes(HOLE)
    if (hasHole && slot.name === LOCALE && route.translations) writer.object('each locale has a path of its own')
    const target = targetOf(route, slot)
    const isReadAgain = !hasHole && !Array.isArray(value) && target.type?.text !== slot.type.text
    const argument = writer.write(isReadAgain ? (target.type?.read(`${value}`) ?? value) : value, target)
    if (slot.splat >= 0) splat[slot.splat] = argument
    else if (names.includes(slot.name)) params.push([slot.name, argument])
    else if (target.field) movedKeys.push([slot.name, argument])
    else if (hasHole) writer.object('the route has dropped one of its values')
  }

  const lacks = (key: string): boolean => !params.some(([given]) => given === key)
  const front: Entry[] = []
  if (route.locale && lacks(LOCALE))
    front.push([LOCALE, writer.write(route.locale, { place: 'path', type: oneOf([route.locale]) })])
  for (const { name } of route.host?.slots ?? []) {
    if (lacks(name) && !(name === LOCALE && route.locale))
      front.push([name, writer.leaveOpen('a path does not tell the values of its subdomain')])
  }
  if (splat.length && headOf(route).splats.length)
    params.push(['splat', listOf(Array.from(splat, (item) => item ?? writer.leaveOpen('a splat is left out')))])
  return { params: [...front, ...params], movedKeys }
}

function queryOf(route: CompiledRoute, pairs: readonly [string, string][], writer: ValueWriter): Entry[] {
  const lists = new Map<string, Argument[]>()
  for (const [written, text] of pairs) {
    const bare = written.endsWith('[]') ? written.slice(0, -2) : written
    const key = route.fields?.get(bare)?.mark === '[]' ? bare : written
    const field = route.fields?.get(key)
    // An empty value reads as an absent one, unless the type takes it.
    if (field?.mark && !text && field.type.read('') === undefined) continue
    const target: Target = { place: 'query', type: field?.type, field }
    const items = (field?.joined ? text.split(',') : [text]).map((item) =>
      writer.write(item.includes(HOLE) ? item : (field?.type.read(item) ?? item), target),
    )
    lists.set(key, [...(lists.get(key) ?? []), ...items])
  }
  return [...lists].map(([key, items]) => [key, items.length > 1 ? listOf(items) : (items[0] as Argument)])
}

export function writeCall({ fit, url, holes, isForm }: CallSource, style: Style, purpose: Purpose): WrittenCall {
  const { route } = fit
  const writer = createValueWriter(holes, style, purpose)
  const { params, movedKeys } = paramsOf(fit, writer)

  const pairs = url.search ? [...new URLSearchParams(url.search)] : []
  const isComputed = url.search.includes(LOGIC) || pairs.some(([key]) => key.includes(HOLE))
  const computedQuery = isComputed && writer.leaveOpen('the keys of its query are computed')
  const isOverridden = !!isForm && pairs.some(([key]) => key === OVERRIDE_KEY)
  const query = [...(isComputed ? [] : queryOf(route, pairs, writer)), ...movedKeys].filter(
    ([key]) => !isOverridden || key !== OVERRIDE_KEY,
  )
  const undeclared = query.map(([key]) => key).filter((key) => route.fields && !route.fields.has(key))
  for (const key of undeclared) writer.object(`the route does not declare the query key ${key}`)

  const keys = [...params, ...query].map(([key]) => key)
  const lacking = [...(route.fields ?? [])].filter(([key, { mark }]) => !mark && !keys.includes(key))
  // The fields of a GET form are its query. Any other link must give each required key.
  const isGetForm = !!isForm && !url.search && lacking.length > 0 && route.methods.join() === 'GET'
  for (const [key] of isGetForm ? [] : lacking)
    query.push([key, writer.leaveOpen(`the route requires the query key ${key}`)])
  if (keys.includes('__proto__')) writer.object('an object cannot have the key __proto__')
  if (![route.name, ...keys].every((text) => canQuote(text, style)))
    writer.object('a string in the template cannot hold one of its characters')

  const options: Entry[] = []
  if (url.hash.includes(LOGIC) || (isComputed && url.hash.includes(HOLE)))
    options.push(['hash', writer.leaveOpen('its hash is computed')])
  else if (url.hash)
    options.push(['hash', writer.write(decode(url.hash) ?? url.hash, { place: 'hash', type: undefined })])

  // With no named params, the list of splats stands alone.
  const splats = parametersOf(route).every(({ splat }) => splat >= 0) ? params[0]?.[1] : undefined
  const args = [splats ?? objectOf(params, style), computedQuery || objectOf(query, style), objectOf(options, style)]
  const codes = args.map(({ code }) => code)
  while (codes.at(-1) === '{}') codes.pop()
  return {
    callee: isOverridden || isGetForm ? 'formFor' : 'pathForRoute',
    code: [stringCode(route.name, style), ...codes].join(', '),
    samples: args.map(({ sample }) => sample),
    keys,
    undeclared,
    placed: writer.placed,
    objections: writer.objections,
    hasConverted: writer.hasConverted(),
  }
}
