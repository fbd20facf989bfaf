// Resolves a link by name to the routes that it may mean.
import { type NamedLink, namedLinkOf } from '../../scan/named-link.js'
import { type Call, optionsOf, stringOf, type Value } from '../../scan/value.js'
import type { Fault, Meaning } from './names.js'
import type { Project } from './project.js'

export interface NameLink {
  readonly call: Call
  readonly parts: NamedLink
  /** One of the names that the call may be given. */
  readonly name: Value
  /** A condition picks the name, and may pick the other arguments with it. */
  readonly isOneOfMany: boolean
  /** With no meaning and no fault, the name is computed, or is another table's. */
  readonly meanings: readonly Meaning[]
  readonly fault?: Fault | undefined
}

/** All that a link by name depends on outside its own scan. */
export type Naming = Pick<Project, 'names' | 'templatesHaveLinks'>

export function resolveCall(call: Call, { names, templatesHaveLinks }: Naming): NameLink[] {
  const parts = namedLinkOf(call, templatesHaveLinks)
  if (!parts) return []
  return optionsOf(parts.name).map((name) => {
    const written = stringOf(name)
    const found = written === undefined ? undefined : names.resolve(written, call.holder, call.name === 'isCurrent')
    return { call, parts, name, isOneOfMany: name !== parts.name, meanings: found?.meanings ?? [], fault: found?.fault }
  })
}
