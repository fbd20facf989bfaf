// The path under which a document has the table.
import { show } from '../errors.js'
import { type Base, isWebBase } from '../link/base.js'
import type { Segment, Slot } from '../spec/tokens.js'
import { routesOf, type TableState } from '../table/state.js'
import { normalize } from '../values/escape.js'
import { untyped } from '../values/value-type.js'
import { type Json, operationsIn, reject, shapeOf } from './document.js'
import { plansOf } from './plan.js'

export function checkMount(mount: unknown): string {
  const isPath = typeof mount === 'string' && /^(\/(:[\w-]+|\{[^{}/]+\}|[^/?#*:{}][^/?#*{}]*))*\/?$/.test(mount)
  if (!isPath) return reject(`base must be a path such as /api or /:tenant, not ${show(mount)}`)
  return mount.replace(/\/$/, '')
}

/** A parameter may be written as Hono or as OpenAPI does. */
export function segmentsOf(mount: string): Segment[] {
  return mount
    .split('/')
    .slice(1)
    .map((text, depth) => {
      const name = /^[:{](.+?)\}?$/.exec(text)?.[1]
      if (!name) return { texts: [normalize(text) ?? text], slots: [], whole: undefined }
      const slot: Slot = { name, splat: -1, type: untyped, optional: false, index: -1, depth, slash: '' }
      return { texts: ['', ''], slots: [slot], whole: slot }
    })
}

/** The table's base, less the part that the paths now hold. */
export const baseAbove = (base: Base, mount: string): Base =>
  mount && base.path.endsWith(mount) ? { ...base, path: base.path.slice(0, -mount.length) } : base

/** The part of the table's base that the document's server does not have. */
function expectedMount({ base }: TableState, { servers }: Json): string {
  const server = `${Object(servers)[0]?.url ?? ''}`.replace(/^[^/]*\/\/[^/]*|\/$/g, '')
  return isWebBase(base) && `${base.path}/`.startsWith(`${server}/`) ? base.path.slice(server.length) : ''
}

/** For a call with no `base`. A mount that the table knows nothing of is an error, since each route would be added twice. */
export function findMount(state: TableState, document: Json): string {
  const planned = plansOf(routesOf(state), state.base, []).flatMap(({ operations }) => operations)
  // A path with no literal text would be found under any prefix.
  const shapes = new Set(planned.flatMap(({ method, shape }) => (/[^/\0]/.test(shape) ? `${method} ${shape}` : [])))
  const expected = expectedMount(state, document)
  const counts = new Map([[expected, 0]])
  for (const { path, method } of operationsIn(document)) {
    for (const { index } of path.matchAll(/\//g)) {
      const start = path.slice(0, index)
      if (shapes.has(`${method} ${shapeOf(path.slice(index))}`)) counts.set(start, (counts.get(start) ?? 0) + 1)
    }
  }
  const [found] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))
  if (state.base.path.endsWith(found)) return found
  return reject(
    `the document seems to have the table's routes under ${found}; give base: ${show(found)}, or base: ${show(expected || '/')} if those are other routes`,
  )
}
