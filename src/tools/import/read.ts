// The route tables of a description.
import { type CompiledRoute, compileRoute } from '../../spec/route.js'
import { attempt } from '../../values/custom.js'
import { findUnreachable } from '../analysis/hidden.js'
import { nameMaker, type Remark } from '../remarks.js'
import { messageOf, UsageError } from '../usage-error.js'
import type { Description } from './description.js'
import { isLenient, noteDifferences } from './extension.js'
import { textOf } from './json.js'
import { type Note, type Operation, operationsOf, parametersOf } from './operations.js'
import { inPrecedence } from './order.js'
import { apiKeysOf, declareQuery, namesIn, readQuery } from './query.js'
import { schemaReader } from './schemas.js'
import { mainServer, type Server, serverOf } from './servers.js'
import { specOf } from './spec.js'
import { splitTemplate } from './template.js'
import { type ValueReader, valueReader } from './types.js'

export interface ImportedTable {
  /** The name of its export. */
  readonly name: string
  readonly base: string
  readonly routes: readonly CompiledRoute[]
}

export interface Imported {
  /** A table has one base, so there is one for each server. The first is `routes`. */
  readonly tables: readonly [ImportedTable, ...ImportedTable[]]
  readonly remarks: Record<'skipped' | 'renamed' | 'loosened' | 'hidden', Remark[]>
}

interface Entry {
  readonly route: CompiledRoute
  readonly weight: number
  /** The operation, as remarks name it. */
  readonly label: string
  readonly server: Server
}

/** Gives a function that names each operation in turn. */
function routeNamer(operations: readonly Operation[]): (operation: Operation, note: Note) => string {
  // A made-up name must not take an id that a later operation has.
  const uniqueName = nameMaker(operations.map(({ own }) => textOf(own.operationId)))
  const used = new Set<string>()
  return ({ method, path, own }, note) => {
    const id = textOf(own.operationId)
    const wanted =
      id.replace(/^\/+/, '') || `${method.toLowerCase()} ${path}`.replace(/[^\p{L}\d]+/gu, '_').replace(/_$/, '')
    const name = wanted === id && !used.has(id) ? id : uniqueName(wanted)
    used.add(name)
    const cause = id ? `the operationId ${id} ${wanted === id ? 'is taken' : 'begins with /'}` : 'it has no operationId'
    if (name !== id) note('renamed', `it is named ${name}, since ${cause}`)
    return name
  }
}

function routeOf(
  description: Description,
  operation: Operation,
  name: string,
  read: ValueReader,
  note: Note,
): Pick<Entry, 'route' | 'weight'> {
  const { all, faults } = parametersOf(description, operation)
  const { path, parameters, headers, weight } = splitTemplate(operation.path, all, note)
  const apiKeys = apiKeysOf(description, operation)
  const given = readQuery({ parameters, faults, apiKeys, isSwagger: !description.root.openapi }, read)
  const spec = specOf(path, parameters, namesIn(given), read, note)
  const declared = { name, methods: [operation.method], spec, headers }
  const bare = compileRoute(declared, {})
  const query = declareQuery(given, bare.splats.length > 0, note)
  noteDifferences(operation, parameters, note)
  // A query that is not typed rejects nothing, so it has no need to be lenient.
  return { route: query ? compileRoute({ ...declared, query, lenient: isLenient(operation) }, {}) : bare, weight }
}

/** `uploadRoutes` for https://upload.example.com. */
function exportName({ base }: Server): string {
  const host = attempt(() => new URL(base ?? '').hostname) ?? base ?? ''
  return `${/[a-z][a-z\d]*/i.exec(host)?.[0] ?? 'other'}Routes`
}

/** The entries of each server. The main server's come first, or else, if it has none, the largest group. */
function byServer(entries: readonly Entry[], main: Server): Entry[][] {
  const groups = new Map<string, Entry[]>()
  for (const entry of entries) {
    const key = entry.server.base ?? entry.server.url
    const group = groups.get(key) ?? []
    groups.set(key, group)
    group.push(entry)
  }
  const rank = (group: Entry[]): number => (group[0]?.server === main ? entries.length : group.length)
  return groups.size ? [...groups.values()].sort((a, b) => rank(b) - rank(a)) : [[]]
}

/** What no order can mend: operations that only a query, or the name of a parameter, tells apart. */
function hiddenIn(table: string, routes: readonly CompiledRoute[], labels: ReadonlyMap<string, string>): Remark[] {
  try {
    return findUnreachable(routes).map(({ route, by }) => ({
      name: labels.get(route.name) as string,
      reason: `${route.name} has links, but a match of one gives ${by.name}`,
    }))
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    return [{ name: table, reason: `some of these may be, since ${error.message}` }]
  }
}

export function readDescription(description: Description): Imported {
  const { operations, skipped } = operationsOf(description)
  const remarks: Imported['remarks'] = { skipped, renamed: [], loosened: [], hidden: [] }
  const read = valueReader(schemaReader(description))
  const nameOf = routeNamer(operations)
  const main = mainServer(description)

  const entries = operations.flatMap((operation): Entry[] => {
    const label = `${operation.method} ${operation.path}`
    // Held back, since they do not matter if the operation is skipped.
    const notes: Parameters<Note>[] = []
    const note: Note = (...remark) => notes.push(remark)
    try {
      const made = routeOf(description, operation, nameOf(operation, note), read, note)
      for (const [kind, reason] of notes) remarks[kind].push({ name: label, reason })
      return [{ ...made, label, server: serverOf(description, operation, main) }]
    } catch (error) {
      skipped.push({ name: label, reason: messageOf(error).replace(/^Route .*?\): /s, '') })
      return []
    }
  })

  const labels = new Map(entries.map(({ route, label }) => [route.name, label]))
  const uniqueExport = nameMaker(['defineRoutes'])
  const tables = byServer(entries, main).map((group, index): ImportedTable => {
    const server = group[0]?.server ?? main
    const name = index ? uniqueExport(exportName(server)) : 'routes'
    if (server.base === undefined)
      skipped.push({ name: server.url, reason: `this server is no base; set one with ${name}.with({ base })` })
    for (const { label } of index ? group : [])
      skipped.push({ name: label, reason: `its server is ${server.url || '/'}, so it is not in routes but in ${name}` })
    const routes = inPrecedence(group)
    for (const remark of hiddenIn(name, routes, labels)) remarks.hidden.push(remark)
    return { name, base: server.base ?? '', routes }
  })
  return { tables: tables as [ImportedTable, ...ImportedTable[]], remarks }
}
