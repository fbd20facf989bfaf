// A table as an OpenAPI 3.1 document.

import type { CompiledRoute } from '../../spec/route.js'
import type { Segment, Slot } from '../../spec/tokens.js'
import { escapeNormalized } from '../../values/escape.js'
import type { ValueType } from '../../values/value-type.js'
import { choicesOf } from '../../values/value-type.js'
import { isCustom, membersOf } from '../custom-types.js'
import { OPENAPI_METHODS, type Remark, uniqueName } from './remarks.js'

const MAX_FORMS = 16

const SCHEMAS: Readonly<Record<string, object>> = {
  Str: { type: 'string' },
  Int: { type: 'integer' },
  PositiveInt: { type: 'integer', minimum: 1 },
  PositiveOrZeroInt: { type: 'integer', minimum: 0 },
  Num: { type: 'number' },
  BigInt: { type: 'integer', format: 'bigint' },
  Bool: { type: 'boolean' },
  Uuid: { type: 'string', format: 'uuid' },
  Slug: { type: 'string', pattern: '^[a-z0-9]+(-[a-z0-9]+)*$' },
  Date: { type: 'string', format: 'date' },
}

function schemaOf(type: ValueType): object {
  const schemas = membersOf(type).map((member) =>
    isCustom(member)
      ? { type: 'string', description: `The custom type ${member}` }
      : (SCHEMAS[member] ?? { type: 'string', enum: choicesOf(member) }),
  )
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] as object)
}

/** OpenAPI has no optional path parameters, so each way to leave them out is a path of its own. The longest is first. */
function formsOf(segments: readonly Segment[]): Segment[][] {
  let forms: Segment[][] = [[]]
  for (const [depth, segment] of segments.entries()) {
    const earlier = segments[depth - 1]
    const canFollow = (form: Segment[]): boolean =>
      !segment.whole?.optional || !earlier?.whole?.optional || form.at(-1) === earlier
    forms = [...forms.filter(canFollow).map((form) => [...form, segment]), ...(segment.whole?.optional ? forms : [])]
    if (forms.length > MAX_FORMS) return []
  }
  return forms
}

function whyNot({ regexp, slots }: CompiledRoute): string | undefined {
  if (regexp) return 'OpenAPI has no RegExp paths'
  if (slots.some(({ name }) => name === '**')) return 'an OpenAPI parameter cannot span segments, as ** does'
  if (slots.some(({ optional, slash }) => optional && !slash)) return 'OpenAPI has no optional value inside a segment'
  return undefined
}

function otherParameters({ fields, headers }: CompiledRoute): object[] {
  return [
    ...[...(fields ?? [])].map(([name, { type, mark }]) => ({
      name,
      in: 'query',
      required: !mark,
      schema: mark === '[]' ? { type: 'array', items: schemaOf(type) } : schemaOf(type),
    })),
    ...Object.entries(headers ?? {}).map(([name, wanted]) => ({
      name,
      in: 'header',
      required: true,
      schema: {
        type: 'string',
        ...(typeof wanted === 'string' ? { const: wanted } : { description: `Matches ${wanted}` }),
      },
    })),
  ]
}

function template(form: readonly Segment[], nameOf: (slot: Slot) => string): string {
  const write = ({ texts, slots }: Segment): string =>
    texts.map((text, index) => escapeNormalized(text) + (slots[index] ? `{${nameOf(slots[index])}}` : '')).join('')
  return `/${form.map(write).join('/')}`
}

export function writeOpenApi(
  routes: readonly CompiledRoute[],
  title: string,
  base: string,
): { document: object; skipped: Remark[]; renamed: Remark[] } {
  const paths: Record<string, Record<string, object>> = {}
  // Paths that differ only in the names of their parameters are one path in OpenAPI.
  const namesByShape = new Map<string, string[]>()
  const owners = new Map<string, string>()
  const ids = new Set(routes.map(({ name }) => name))
  const skipped: Remark[] = []
  const renamed: Remark[] = []

  for (const route of routes) {
    const { name } = route
    const forms = formsOf(route.segments)
    const reason = whyNot(route) ?? (forms.length ? undefined : 'it has too many optional parameters')
    if (reason) {
      skipped.push({ name, reason })
      continue
    }
    const methods = route.methods.includes('ANY')
      ? OPENAPI_METHODS
      : route.methods.map((method) => method.toLowerCase())
    let isFirst = true
    for (const form of forms) {
      const slots = form.flatMap((segment) => segment.slots)
      const taken = new Set(slots.map((slot) => slot.name))
      const own = slots.map((slot) => (slot.splat < 0 ? slot.name : uniqueName(`splat${slot.splat}`, taken)))
      const shape = template(form, () => '')
      const names = namesByShape.get(shape) ?? own
      namesByShape.set(shape, names)
      const path = template(form, (slot) => names[slots.indexOf(slot)] as string)
      const parameters = [
        ...slots.map(({ type }, index) => ({ name: names[index], in: 'path', required: true, schema: schemaOf(type) })),
        ...otherParameters(route),
      ]
      for (const method of methods) {
        const operation = `${method.toUpperCase()} ${path}`
        if (owners.has(operation)) skipped.push({ name, reason: `${operation} is taken by ${owners.get(operation)}` })
        else if (!OPENAPI_METHODS.includes(method))
          skipped.push({ name, reason: `OpenAPI 3.1 has no method ${method.toUpperCase()}` })
        else {
          owners.set(operation, name)
          if (`${names}` !== `${own}`)
            renamed.push({ name, reason: `it shares the path ${path}, and the names in it, with an earlier route` })
          const operationId = isFirst ? name : uniqueName(`${name}_${method}`, ids)
          paths[path] = {
            ...paths[path],
            [method]: { operationId, parameters, responses: { default: { description: 'Not described' } } },
          }
          isFirst = false
        }
      }
    }
  }
  return {
    document: { openapi: '3.1.0', info: { title, version: '0' }, ...(base && { servers: [{ url: base }] }), paths },
    skipped,
    renamed,
  }
}
