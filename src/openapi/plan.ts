// The operations that a table has: one for each address, form and method.
import type { Base } from '../link/base.js'
import { inMatchOrder } from '../spec/addresses.js'
import { withLeadingSlash } from '../spec/parse.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed, mayEndInSlash, type Segment, type Slot } from '../spec/tokens.js'
import { shapeOf } from './document.js'
import { nameMaker } from './name-maker.js'
import { formsOf, isFixed, methodsOf, template, whyNot } from './parts.js'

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

function planForm(address: CompiledRoute, form: readonly Segment[], takesSlash: boolean): Planned[] {
  const slots = form.flatMap((segment) => segment.slots).filter((slot) => !isFixed(slot, address))
  const uniqueName = nameMaker(slots.map(({ name }) => name))
  // A parameter of the mount may have the name of one of the route's.
  const isLastOfName = (slot: Slot): boolean => slots.findLast(({ name }) => name === slot.name) === slot
  const nameOf = (slot: Slot): string => {
    if (!isNamed(slot)) return uniqueName(`splat${slot.splat}`)
    return isLastOfName(slot) ? slot.name : uniqueName(slot.name)
  }
  const path = `/${template(form, address, nameOf).join('/')}`
  return methodsOf(address).map((method) => ({ address, method, form, slots, path, shape: shapeOf(path), takesSlash }))
}

export interface Plan {
  readonly address: CompiledRoute
  readonly operations: readonly Planned[]
  /** Why OpenAPI cannot hold the address, if it cannot. */
  readonly obstacle?: string
}

export function plansOf(routes: readonly CompiledRoute[], base: Base, mount: readonly Segment[]): Plan[] {
  return inMatchOrder(routes).map((address) => {
    const forms = formsOf(address.segments)
    const obstacle = whyNot(address, base) ?? (forms.length ? undefined : 'it has too many optional parameters')
    if (obstacle) return { address, operations: [], obstacle }
    // Hono spells the root of a mount with no trailing slash.
    if (mount.length && withLeadingSlash(address.spec) === '/')
      return { address, operations: planForm(address, mount, true) }
    return {
      address,
      operations: forms.flatMap((form) => planForm(address, [...mount, ...form], mayEndInSlash(address))),
    }
  })
}
