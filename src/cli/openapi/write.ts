// A table as an OpenAPI 3.1 document.

import { type Base, baseText, isWebBase } from '../../link/base.js'
import { inMatchOrder } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Segment } from '../../spec/tokens.js'
import { addressText } from '../address-text.js'
import {
  detailsOf,
  formsOf,
  hostLoss,
  isFixed,
  methodsOf,
  otherParameters,
  schemaOf,
  template,
  whyNot,
} from './parts.js'
import { nameMaker, OPENAPI_METHODS, type Remark } from './remarks.js'

export interface Written {
  readonly document: object
  readonly skipped: Remark[]
  readonly renamed: Remark[]
  readonly loosened: Remark[]
}

export function writeOpenApi(routes: readonly CompiledRoute[], title: string, base: Base): Written {
  const paths: Record<string, Record<string, object>> = {}
  // Paths that differ only in the names of their parameters are one path in OpenAPI.
  const namesByShape = new Map<string, string[]>()
  const owners = new Map<string, CompiledRoute>()
  const named = new Set<string>()
  const uniqueId = nameMaker(routes.map(({ name }) => name))
  const remarks: Omit<Written, 'document'> = { skipped: [], renamed: [], loosened: [] }

  function note(kind: keyof typeof remarks, address: CompiledRoute, reason: string): void {
    remarks[kind].push({
      name: address.name,
      reason: address.addresses ? `${reason} (${addressText(address)})` : reason,
    })
  }

  function idOf({ name, moved, locale }: CompiledRoute, method: string): string {
    if (named.has(name) || moved) return uniqueId(`${name}_${moved ? 'was' : (locale ?? method)}`)
    named.add(name)
    return name
  }

  function addForm(address: CompiledRoute, form: readonly Segment[]): void {
    const slots = form.flatMap((segment) => segment.slots).filter((slot) => !isFixed(slot, address))
    const uniqueName = nameMaker(slots.map((slot) => slot.name))
    const own = slots.map((slot) => (slot.splat < 0 ? slot.name : uniqueName(`splat${slot.splat}`)))
    const shape = template(form, address, () => '').join('/')
    const names = namesByShape.get(shape) ?? own
    namesByShape.set(shape, names)
    const path = `/${template(form, address, (slot) => names[slots.indexOf(slot)] as string).join('/')}`
    const parameters = [
      ...slots.map(({ type }, index) => ({ name: names[index], in: 'path', required: true, schema: schemaOf(type) })),
      ...otherParameters(address),
    ]
    for (const method of methodsOf(address)) {
      const operation = `${method.toUpperCase()} ${path}`
      const owner = owners.get(operation)
      if (owner) {
        const cause = owner.subdomain === address.subdomain ? '' : ', and OpenAPI cannot tell them apart by host'
        note('skipped', address, `${operation} is taken by ${owner.name}${cause}`)
      } else if (!OPENAPI_METHODS.includes(method)) {
        note('skipped', address, `OpenAPI 3.1 has no method ${method.toUpperCase()}`)
      } else {
        owners.set(operation, address)
        if (`${names}` !== `${own}`)
          note('renamed', address, `it shares the path ${path}, and the names in it, with an earlier route`)
        const details = detailsOf(address, base)
        paths[path] = { ...paths[path], [method]: { operationId: idOf(address, method), parameters, ...details } }
      }
    }
  }

  for (const address of inMatchOrder(routes)) {
    const forms = formsOf(address.segments)
    const reason = whyNot(address, base) ?? (forms.length ? undefined : 'it has too many optional parameters')
    if (reason) {
      note('skipped', address, reason)
      continue
    }
    for (const form of forms) addForm(address, form)
    const loss = hostLoss(address)
    if (loss) note('loosened', address, loss)
  }

  const url = baseText(base)
  if (!isWebBase(base)) remarks.skipped.push({ name: url, reason: 'no server can stand at this base' })
  const servers = url && isWebBase(base) ? { servers: [{ url }] } : {}
  return { document: { openapi: '3.1.0', info: { title, version: '0' }, ...servers, paths }, ...remarks }
}
