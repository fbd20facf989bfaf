// Paths that stand for all that a route can match. The first sample of a type lies outside every narrower type,
// so a route that takes it takes the whole type.

import type { CompiledRoute } from '../../spec/route.js'
import type { Segment, Slot } from '../../spec/tokens.js'
import { mayEndInSlash } from '../../spec/tokens.js'
import { escapeNormalized, escapeText } from '../../values/escape.js'
import type { ValueType } from '../../values/value-type.js'
import { choicesOf } from '../../values/value-type.js'
import { membersOf, placeholderOf } from '../custom-types.js'

// The samples of a type share few characters, so that no literal in another spec is found in all of them.
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  Str: ['x_1', 'Z~9', 'Ω'],
  Int: ['-7301', '0', '48265'],
  PositiveInt: ['48265', '7301', '9'],
  PositiveOrZeroInt: ['48265', '0', '9'],
  Num: ['-1.5e-30', '2.75', '48'],
  BigInt: ['-90071992547409931', '0', '90071992547409931'],
  Uuid: [
    '3F2504E0-4F89-41D3-9A0C-0305E82C3301',
    'bbbbbbbb-bbbb-4bbb-8bbb-bbbbbbbbbbbb',
    '77777777-7777-7777-7777-777777777777',
  ],
  Slug: ['zq-8-w', 'k', '482'],
  Date: ['2031-07-21', '1999-12-25', '2024-02-29'],
}
export const ROUNDS = [0, 1, 2]
const MEGASPLAT_LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 40]
const MAX_PATHS = 512

/** The texts to try for a type in one round. A custom type may take anything, so it gets free text too. */
export function samplesOf(type: ValueType, round: number): string[] {
  return membersOf(type).flatMap((member) => {
    if (member === 'Bool') return ['true', 'false', '1', '0']
    const known =
      choicesOf(member) ?? (Object.hasOwn(SAMPLES, member) ? SAMPLES[member]?.slice(round, round + 1) : undefined)
    if (known) return known
    const taken = [placeholderOf(member), '1', 'a', ...Object.values(SAMPLES).flat()].find(
      (text) => type.read(text) !== undefined,
    )
    return [...(taken ? [taken] : []), SAMPLES.Str?.[round] as string]
  })
}

export interface Probes {
  readonly paths: readonly string[]
  /** Every combination of enum members, union members and optionals is among them. */
  readonly isComplete: boolean
}

export function probesOf(route: CompiledRoute): Probes {
  const { segments, regexp } = route
  if (regexp) return { paths: [], isComplete: false }
  let isComplete = true

  // All combinations; or, where those are too many, enough to use each choice once.
  function combine(choices: readonly (readonly string[])[]): string[] {
    if (choices.reduce((total, { length }) => total * length, 1) <= MAX_PATHS) {
      return choices.reduce<string[]>(
        (heads, options) => heads.flatMap((head) => options.map((option) => head + option)),
        [''],
      )
    }
    isComplete = false
    const most = Math.max(...choices.map(({ length }) => length))
    return Array.from({ length: most }, (_, index) =>
      choices.map((options) => options[index % options.length]).join(''),
    )
  }

  function textsOf(slot: Slot, round: number): string[] {
    const texts = samplesOf(slot.type, round).map((text) => escapeText(text) ?? '')
    const given =
      slot.name === '**'
        ? MEGASPLAT_LENGTHS.flatMap((length) => texts.map((text) => Array(length).fill(text).join('/')))
        : texts
    return slot.optional && !slot.slash ? [...given, ''] : given
  }

  function formsOf({ texts, slots, whole }: Segment, round: number): string[] {
    const pieces = texts.flatMap((text, index) => [
      [escapeNormalized(text)],
      slots[index] ? textsOf(slots[index], round) : [''],
    ])
    return [...combine([['/'], ...pieces]), ...(whole?.optional ? [''] : [])]
  }

  const endings = mayEndInSlash(route) ? ['', '/'] : ['']
  const paths = ROUNDS.flatMap((round) => combine([...segments.map((segment) => formsOf(segment, round)), endings]))
  return { paths: [...new Set(paths.map((path) => path || '/'))], isComplete }
}
