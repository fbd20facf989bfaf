// Subdomains that stand for all that an address can match. The empty one is the bare domain.
import { matchValues } from '../../match/route.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Segment } from '../../spec/tokens.js'
import { weakMemo } from '../memo.js'
import { ROUNDS, samplesOf } from './probes.js'

/** An address with no subdomain answers on any host. */
export const takesHost = ({ host }: CompiledRoute, subdomain: string): boolean =>
  !host || !!matchValues(host, `/${subdomain.replaceAll('.', '/')}`)

const labelsOf = weakMemo(({ texts, whole }: Segment): readonly string[] => {
  if (!whole) return texts
  const { type } = whole
  // A second label shows two values that have changed places.
  const samples = new Set([...ROUNDS.flatMap((round) => samplesOf(type, round)), 'zq'])
  return [...samples].filter((label) => type.read(label) !== undefined)
})

/** Each label takes each of its samples once, beside the first of every other label. */
export const subdomainsOf = weakMemo(({ host }: CompiledRoute): string[] => {
  if (!host) return ['']
  const labels = host.segments.map(labelsOf)
  if (labels.some(({ length }) => !length)) return []
  const usual = labels.map(([first]) => first)
  return [...new Set(labels.flatMap((samples, at) => samples.map((sample) => usual.with(at, sample).join('.'))))]
})

/** A subdomain that links to `address` may have, and that `other` takes too. */
export function sharedSubdomain(other: CompiledRoute, address: CompiledRoute): string | undefined {
  if (!other.host) return subdomainsOf(address)[0]
  const segments = address.host?.segments
  if (segments?.length !== other.host.segments.length) return undefined
  const labels = other.host.segments.map((theirs, at) => {
    const pair = [segments[at] as Segment, theirs]
    const fitsBoth = (label: string): boolean =>
      pair.every(({ whole, texts }) => (whole ? whole.type.read(label) !== undefined : label === texts[0]))
    return pair.flatMap(labelsOf).find(fitsBoth)
  })
  return labels.includes(undefined) ? undefined : labels.join('.')
}
