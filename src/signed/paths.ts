// One address of a route, and the paths that it reads alike.
import { writePath } from '../link/path.js'
import { matchValues } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed, type Slot } from '../spec/tokens.js'
import { attempt } from '../values/custom.js'
import { decode } from '../values/escape.js'

/** An old spec gives values of the route's present types, and writes those of its own. */
function asWritable({ type }: Slot, value: unknown): unknown {
  const convert = (item: unknown): unknown =>
    [item, String(item), Number(item)].find((form) => type.write(form) !== undefined)
  if (value == null) return undefined
  return Array.isArray(value) && type.write(value) === undefined ? value.map(convert) : convert(value)
}

/** The path of this very address, even if it is an old spec; `undefined` if it cannot hold the values. */
export function pathAt(address: CompiledRoute, valueFor: (slot: Slot) => unknown): string | undefined {
  const written = (slot: Slot): unknown => asWritable(slot, valueFor(slot))
  return attempt(() => {
    const named = address.slots.filter(isNamed).map((slot) => [slot.name, written(slot)])
    return writePath(address, { ...Object.fromEntries(named), splat: address.splats.map(written) }, undefined, false)
  })
}

/** The path with its values escaped as a link escapes them, if the address takes it. */
export function rewritten(address: CompiledRoute, path: string): string | undefined {
  const values = matchValues(address, path)
  return values && pathAt(address, ({ index }) => values[index])
}

/** Whether the address reads the same values from both paths. Those of a custom type compare only as written. */
export function readsAlike(address: CompiledRoute, path: string, other: string): boolean {
  function reading(text: string): string | undefined {
    const values = matchValues(address, text)
    const written = values && (address.slots.length ? pathAt(address, ({ index }) => values[index]) : '/')
    const groups = address.regexp && (values?.[address.slots.length] as RegExpExecArray | undefined)?.slice(1)
    return written && JSON.stringify([written, groups?.map((group) => group && (decode(group) ?? group))])
  }
  const ours = reading(path)
  return ours !== undefined && ours === reading(other)
}
