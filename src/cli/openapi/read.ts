// The routes of an OpenAPI 3 or Swagger 2 document.
import { isObject } from '../../errors.js'
import { baseText, parseBase } from '../../link/base.js'
import { type CompiledRoute, compileRoute } from '../../spec/route.js'
import { attempt } from '../../values/custom.js'
import { normalize } from '../../values/escape.js'
import { messageOf } from '../usage-error.js'
import { follow, type Json, kindsOf, listOf, repeatsKey, schemaOf, typeOf } from './parameters.js'
import { OPENAPI_METHODS, type Remark, uniqueName } from './remarks.js'

export interface Imported {
  readonly routes: CompiledRoute[]
  readonly base: string
  readonly remarks: Record<'skipped' | 'renamed' | 'loosened', Remark[]>
}

type Note = (kind: keyof Imported['remarks'], reason: string) => void

function specOf(document: Json, path: string, parameters: readonly Json[], note: Note): string {
  const taken = new Set(['splat', 'captures', '__proto__'])
  const pieces = path.split(/\{([^{}]*)\}/)
  return pieces
    .map((piece, index) => {
      // A hyphen right after a parameter would join its name.
      if (index % 2 === 0)
        return (normalize(piece)?.replaceAll('%25', '%') ?? piece).replace(/[:*(){}[\]|]|^-(?=\w)/g, '\\$&')
      const name = uniqueName(/^\w+(-\w+)*$/.test(piece) ? piece : piece.replace(/\W/g, '_') || 'param', taken)
      if (name !== piece) note('renamed', `the parameter {${piece}} is now ${name}`)
      const parameter = parameters.find((each) => each.in === 'path' && each.name === piece)
      const type = typeOf(document, schemaOf(document, parameter ?? {}))
      // Brackets keep a name apart from the letters after it.
      return type !== 'Str' || /^\w/.test(pieces[index + 1] ?? '') ? `:${name}[${type}]` : `:${name}`
    })
    .join('')
}

function queryOf(document: Json, parameters: readonly Json[], note: Note): Record<string, string> | undefined {
  const entries: [string, string][] = []
  for (const parameter of parameters.filter((each) => each.in === 'query')) {
    const key = String(parameter.name)
    const schema = schemaOf(document, parameter)
    const [kind] = kindsOf(schema)
    // A declared query allows no other keys, so with one key that has no type, it must stay open.
    const problem =
      kind === 'object'
        ? 'is an object'
        : parameters.some((each) => each.in === 'path' && each.name === key) && 'is a path parameter too'
    if (problem) {
      note('loosened', `its query is not typed, since the key ${key} ${problem}`)
      return undefined
    }
    const isList = kind === 'array' && repeatsKey(document, parameter)
    if (kind === 'array' && !isList) note('loosened', `the query key ${key} takes its list as one text`)
    entries.push([
      key,
      isList
        ? `${typeOf(document, follow(document, schema.items))}[]`
        : typeOf(document, schema) + (parameter.required ? '' : '?'),
    ])
  }
  return entries.length ? Object.fromEntries(entries) : undefined
}

/** An operation's own parameters override those of its path. */
function parametersOf(document: Json, item: Json, operation: Json): Json[] {
  const all = [...listOf(item.parameters), ...listOf(operation.parameters)].map((parameter) =>
    follow(document, parameter),
  )
  return [...new Map(all.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values()]
}

function baseOf(document: Json, remarks: Imported['remarks']): string {
  const server = Object(listOf(document.servers)[0]) as {
    url?: string
    variables?: Record<string, { default?: string }>
  }
  const origin = document.host ? `${listOf(document.schemes)[0] ?? 'https'}://${document.host}` : ''
  const given = `${server.url ?? origin + (document.basePath ?? '')}`.replace(
    /\{([^{}]*)\}/g,
    (text, name: string) => server.variables?.[name]?.default ?? text,
  )
  const base = /[{}]/.test(given) ? undefined : attempt(() => parseBase(given))
  if (!base) remarks.skipped.push({ name: given, reason: 'this server is no base; set one with with({ base })' })
  return base ? baseText(base) : ''
}

/** OpenAPI tries a concrete path before a templated one. Here the first route wins, so the order must say that. */
const precedence = ({ segments }: CompiledRoute): string =>
  segments
    .map(({ texts, slots, whole }) => (slots.length ? (whole ? (whole.type.text ? '2' : '3') : '1') : `0${texts[0]}`))
    .join('\0')

export function readOpenApi(document: Json): Imported {
  const remarks: Imported['remarks'] = { skipped: [], renamed: [], loosened: [] }
  const operations: { path: string; method: string; item: Json; operation: Json }[] = []
  for (const [path, given] of Object.entries(follow(document, document.paths)).filter(
    ([key]) => !key.startsWith('x-'),
  )) {
    try {
      const item = follow(document, given)
      for (const [method, operation] of Object.entries({ ...item, ...Object(item.additionalOperations) })) {
        const isMethod = [...OPENAPI_METHODS, 'query'].includes(method) || !(method in item)
        if (isMethod && isObject(operation)) operations.push({ path, method: method.toUpperCase(), item, operation })
      }
    } catch (error) {
      remarks.skipped.push({ name: path, reason: messageOf(error) })
    }
  }

  // A made-up name must not take an id that a later operation has.
  const taken = new Set(operations.map(({ operation }) => `${operation.operationId}`))
  const used = new Set<string>()
  const routes = operations.flatMap(({ path, method, item, operation }) => {
    const note: Note = (kind, reason) => remarks[kind].push({ name: `${method} ${path}`, reason })
    const id = `${operation.operationId ?? ''}`
    const wanted =
      id.replace(/^\/+/, '') || `${method.toLowerCase()} ${path}`.replace(/[^\p{L}\d]+/gu, '_').replace(/_$/, '')
    const name = wanted === id && !used.has(id) ? id : uniqueName(wanted, taken)
    used.add(name)
    try {
      const parameters = parametersOf(document, item, operation)
      const route = compileRoute(
        {
          name,
          methods: [method],
          spec: specOf(document, path, parameters, note),
          query: queryOf(document, parameters, note),
        },
        {},
      )
      if (name !== id)
        note(
          'renamed',
          `it is named ${name}, since ${id ? `the operationId ${id} is taken or begins with /` : 'it has no operationId'}`,
        )
      return [{ route, key: precedence(route) }]
    } catch (error) {
      note('skipped', messageOf(error).replace(/^Route .*?\): /s, ''))
      return []
    }
  })
  routes.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
  return { routes: routes.map(({ route }) => route), base: baseOf(document, remarks), remarks }
}
