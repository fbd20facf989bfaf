// Writes a table into an OpenAPI document. The command starts from an empty one.
import { show } from '../errors.js'
import { type Base, baseText, isWebBase } from '../link/base.js'
import { addressText } from '../link/describe.js'
import type { CompiledRoute } from '../spec/route.js'
import { routesOf, type TableState } from '../table/state.js'
import {
  type Described,
  type Json,
  namesIn,
  OPENAPI_METHODS,
  operationsIn,
  reject,
  resolve,
  shapeOf,
} from './document.js'
import { EXTENSION } from './extension.js'
import { idMaker } from './ids.js'
import { baseAbove, segmentsOf } from './mount.js'
import { pairOperations } from './pair.js'
import { knownOf, mergeParameters, parametersFor } from './parameters.js'
import { detailsOf, hostLoss, otherParameters, schemaOf } from './parts.js'
import { type Planned, plansOf } from './plan.js'

/** Something that did not carry over between a table and an OpenAPI document. */
export interface Remark {
  readonly name: string
  readonly reason: string
}

export interface Written {
  readonly document: Json
  readonly skipped: Remark[]
  readonly renamed: Remark[]
  readonly loosened: Remark[]
}

export function emptyDocument(title: string, base: Base): Json {
  const url = isWebBase(base) && baseText(base)
  return { openapi: '3.1.0', info: { title, version: '0' }, ...(url && { servers: [{ url }] }), paths: {} }
}

/** `mount` is the path under which the document has the table. Nothing inside `document` is changed. */
export function writeOpenApi(state: TableState, document: Json, mount = ''): Written {
  const routes = routesOf(state)
  const base = baseAbove(state.base, mount)
  const remarks: Omit<Written, 'document'> = { skipped: [], renamed: [], loosened: [] }

  function note(kind: keyof typeof remarks, address: CompiledRoute, reason: string): void {
    remarks[kind].push({
      name: address.name,
      reason: address.addresses ? `${reason} (${addressText(address)})` : reason,
    })
  }

  const plans = plansOf(routes, base, segmentsOf(mount))
  const pairs = pairOperations(
    plans.flatMap(({ operations }) => operations),
    operationsIn(document),
  )
  const idOf = idMaker(routes, document, pairs)
  const paths: Json = { ...Object(document.paths) }
  const owners = new Map<string, CompiledRoute>()

  const itemAt = (path: string): Json =>
    resolve(document, paths[path] ?? {}) ??
    reject(`the path ${show(path)} is not an object, or refers to another file; bundle the document first`)

  const isMisplaced = ({ shape }: Planned, { path }: Described): boolean =>
    ![shape, `${shape}/`].includes(shapeOf(path))

  // An operation that Hono could not spell moves to the route's true path.
  for (const [each, described] of pairs) {
    if (!isMisplaced(each, described)) continue
    const { [described.method]: _, ...rest } = itemAt(described.path)
    if (OPENAPI_METHODS.some((method) => method in rest)) paths[described.path] = rest
    else delete paths[described.path]
  }
  const pathByShape = new Map(
    Object.keys(paths)
      .reverse()
      .map((path) => [shapeOf(path), path]),
  )

  function operationAt(path: string, each: Planned): Json {
    const { address, slots } = each
    const names = namesIn(path)
    const ours = [
      ...slots.map(({ type }, index) => ({ name: names[index], in: 'path', required: true, schema: schemaOf(type) })),
      ...otherParameters(address, `${document.openapi}`.startsWith('3.1')),
    ]
    const described = pairs.get(each)
    // One that moves takes along the parameters of its old path.
    const own = described && [isMisplaced(each, described) ? described.inherited : [], described.operation.parameters]
    const given = parametersFor(document, own ?? [], names)
    const known = ours.map((parameter, index) => knownOf(address, parameter, slots[index]))
    const parameters = mergeParameters(document, known, given, described?.inherited ?? itemAt(path).parameters)
    const operation: Json = { ...described?.operation, operationId: idOf(each), parameters }
    for (const [key, value] of Object.entries(detailsOf(address, base))) operation[key] ??= value
    // The document may be one that was written from an earlier table.
    if (address.lenient) operation[EXTENSION] = { lenient: true }
    else delete operation[EXTENSION]
    return operation
  }

  /** Where a new operation goes, unless another is there already. */
  function freePath({ address, method, shape, path: ownPath }: Planned): string | undefined {
    const path = pathByShape.get(shape) ?? ownPath
    pathByShape.set(shape, path)
    const label = `${method.toUpperCase()} ${path}`
    if (!OPENAPI_METHODS.includes(method)) {
      note('skipped', address, `OpenAPI 3.1 has no method ${method.toUpperCase()}`)
    } else if (itemAt(path)[method]) {
      const owner = owners.get(`${method} ${path}`)
      const cause = owner?.subdomain === address.subdomain ? '' : ', and OpenAPI cannot tell them apart by host'
      note('skipped', address, `${label} is taken by ${owner?.name ?? 'another operation'}${cause}`)
    } else {
      if (path !== ownPath)
        note('renamed', address, `it shares the path ${path}, and the names in it, with an earlier route`)
      return path
    }
    return undefined
  }

  function write(each: Planned): void {
    const described = pairs.get(each)
    const isInPlace = described && !isMisplaced(each, described)
    // A moved operation that finds its true path taken goes back to where it was.
    const path = isInPlace ? described.path : (freePath(each) ?? described?.path)
    if (!path) return
    const isBack = described && !isInPlace && path === described.path
    paths[path] = { ...itemAt(path), [each.method]: isBack ? described.operation : operationAt(path, each) }
    owners.set(`${each.method} ${path}`, each.address)
  }

  for (const { address, operations, obstacle } of plans) {
    operations.forEach(write)
    const loss = hostLoss(address)
    if (obstacle) note('skipped', address, obstacle)
    else if (loss) note('loosened', address, loss)
  }
  if (!isWebBase(base)) remarks.skipped.push({ name: baseText(base), reason: 'no server can be at this base' })
  return { document: { ...document, paths }, ...remarks }
}
