// The call by name that gives a hand-written URL.
import { LOCALE, parametersOf } from '../../spec/addresses.js'
import { isMegasplat } from '../../spec/tokens.js'
import { decode } from '../../values/escape.js'
import type { Fit } from '../lint/resolve/paths.js'
import type { WrittenUrl } from '../lint/resolve/written-url.js'
import { OVERRIDE_KEY } from '../scan/markup/form-methods.js'
import type { Syntax } from '../scan/reading.js'
import { HOLE, LOGIC } from '../scan/value.js'
import { codeWriter, ELIDED, quoted } from './value-code.js'

const objectOf = (entries: readonly (readonly [string, string])[]): string =>
  entries.length
    ? `{ ${entries.map(([key, code]) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : quoted(key)}: ${code}`).join(', ')} }`
    : '{}'

/** `holes` has the source of each hole of the URL, in order. */
export function suggestionFor(
  { route, values }: Fit,
  url: WrittenUrl,
  holes: readonly string[],
  isForm: boolean,
  syntax: Syntax,
): string {
  const codeOf = codeWriter(holes, syntax)
  const pairs = [...new URLSearchParams(url.search)]
  const isOverridden = isForm && pairs.some(([key]) => key === OVERRIDE_KEY)
  const required = [...(route.fields ?? [])].filter(([, { mark }]) => !mark).map(([key]) => key)
  const lacking = required.filter((key) => !route.slots.some(({ name }) => name === key))
  const isGetForm = isForm && !url.search && lacking.length > 0 && route.methods.join() === 'GET'
  const undeclared = new Set<string>()

  // Each hole is used up as its value is written, so the path's come first and in order.
  const codes = route.slots.map(
    (slot) =>
      [
        slot,
        codeOf(values[slot.index], { type: slot.type.text, mayBeEmpty: slot.optional, spans: isMegasplat(slot) }),
      ] as const,
  )

  function paramsCode(): string {
    const named = codes.filter(([{ splat, index }]) => splat < 0 && values[index] !== undefined)
    const given = new Map(named.map(([{ name }, code]) => [name, code]))
    if (route.locale && !given.has(LOCALE)) given.set(LOCALE, quoted(route.locale))
    // A path does not tell the values of its page's subdomain.
    for (const { name } of route.host?.slots ?? []) if (!given.has(name)) given.set(name, ELIDED)
    // An old spec may have params that the route has dropped, or moved to its query.
    const keys = [...parametersOf(route).map(({ name }) => name), ...(route.fields?.keys() ?? [])]
    const entries = keys.filter((key) => given.has(key)).map((key) => [key, given.get(key) as string] as const)
    const splat = `[${codes.flatMap(([slot, code]) => (slot.splat < 0 ? [] : code)).join(', ')}]`
    if (!route.splats.length) return objectOf(entries)
    return entries.length ? objectOf([...entries, ['splat', splat]]) : splat
  }

  function queryCode(): string {
    if (url.search.includes(LOGIC) || pairs.some(([key]) => key.includes(HOLE))) return ELIDED
    const lists = new Map<string, string[]>()
    for (const [written, text] of pairs) {
      const bare = written.replace(/\[\]$/, '')
      const key = route.fields?.get(bare)?.mark === '[]' ? bare : written
      const field = route.fields?.get(key)
      if (field?.mark && !text) continue
      const items = field?.joined ? text.split(',') : [text]
      const target = { type: field?.type.text ?? '', mayBeEmpty: !field || !!field.mark, spans: !!field?.joined }
      const read = items.map((item) => codeOf(item.includes(HOLE) ? item : (field?.type.read(item) ?? item), target))
      if (isOverridden && key === OVERRIDE_KEY) continue
      if (route.fields && !field) undeclared.add(key)
      lists.set(key, [...(lists.get(key) ?? []), ...read])
    }
    // The fields of a GET form are its query. Any other link must give each required key.
    for (const key of isGetForm ? [] : lacking) if (!lists.has(key)) lists.set(key, [ELIDED])
    return objectOf([...lists].map(([key, list]) => [key, list.length > 1 ? `[${list.join(', ')}]` : `${list[0]}`]))
  }

  const hashCode = (): string =>
    url.hash.includes(LOGIC) ? ELIDED : codeOf(decode(url.hash) ?? url.hash, { type: '', mayBeEmpty: true })
  const args = [quoted(route.name), paramsCode(), queryCode(), objectOf(url.hash ? [['hash', hashCode()]] : [])]
  while (args.at(-1) === '{}') args.pop()
  const call = `${isOverridden || isGetForm ? 'formFor' : 'pathForRoute'}(${args.join(', ')})`
  return undeclared.size ? `${call}, and declare ${[...undeclared].join(', ')} in the route's query` : call
}
