// The operations that a table has: one for each address, form and method.
import type { Base } from '../link/base.js'
import { underMount } from '../link/root.js'
import { declaredAddresses, oldSpecsLast } from '../spec/addresses.js'
import { formsOf } from '../spec/forms.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed, mayEndInSlash, type Segment, type Slot } from '../spec/tokens.js'
import { shapeOf } from './document.js'
import { nameMaker } from './name-maker.js'
import { isFixed, methodsOf, template, whyNot } from './parts.js'

// OpenAPI has no optional path parameters, so each way to leave them out is a path of its own.
const MAX_FORMS = 16

export interface Planned {
  readonly address: CompiledRoute
  readonly method: string
  readonly form: readonly Segment[]
  /** The path's parameters, in order. */
  readonly slots: readonly Slot[]
  /** With the route's own names. */
  readonly path: string
  readonly shape: string
  /** A document may spell the path with a trailing slash too. */
  readonly takesSlash: boolean
}

function planForm(address: CompiledRoute, mount: readonly Segment[], own: readonly Segment[]): Planned[] {
  const slots = [...mount, ...own].flatMap((segment) => segment.slots).filter((slot) => !isFixed(slot, address))
  const uniqueName = nameMaker(slots.map(({ name }) => name))
  // A parameter of the mount may have the name of one of the route's.
  const isLastOfName = (slot: Slot): boolean => slots.findLast(({ name }) => name === slot.name) === slot
  const nameOf = (slot: Slot): string => {
    if (!isNamed(slot)) return uniqueName(`splat${slot.splat}`)
    return isLastOfName(slot) ? slot.name : uniqueName(slot.name)
  }
  const pathOf = (segments: readonly Segment[]): string => `/${template(segments, address, nameOf).join('/')}`
  const path = underMount(pathOf(mount), pathOf(own), !address.slots.length)
  const isMountItself = mount.length > 0 && path === pathOf(mount)
  const form = isMountItself ? mount : [...mount, ...own]
  const takesSlash = isMountItself || mayEndInSlash(address)
  return methodsOf(address).map((method) => ({ address, method, form, slots, path, shape: shapeOf(path), takesSlash }))
}

export interface Plan {
  readonly address: CompiledRoute
  readonly operations: readonly Planned[]
  /** Why OpenAPI cannot hold the address, if it cannot. */
  readonly obstacle?: string
}

export function plansOf(routes: readonly CompiledRoute[], base: Base, mount: readonly Segment[]): Plan[] {
  return oldSpecsLast(routes.flatMap(declaredAddresses)).map((address) => {
    const forms = formsOf(address.segments, MAX_FORMS)
    const obstacle = whyNot(address, base) ?? (forms.length ? undefined : 'it has too many optional parameters')
    if (obstacle) return { address, operations: [], obstacle }
    return { address, operations: forms.flatMap((form) => planForm(address, mount, form)) }
  })
}
