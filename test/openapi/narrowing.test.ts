import { Validator } from '@seriousme/openapi-schema-validator'
import { defineRoutes } from 'uri-for-route'
import { toOpenAPI } from 'uri-for-route/openapi'
import { expect, test } from 'vitest'
import { type Loose, oneRoute } from '../support/loose.js'

const string = { type: 'string' }
const integer = { type: 'integer' }
const listOf = (items) => ({ type: 'array', items })
const choice = (...members) => ({ type: 'string', enum: members })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const schemas = { Wide: choice('new', 'top', 'old'), Narrow: choice('new'), Loop: { anyOf: [ref('Loop'), integer] } }

const validator = new Validator()

async function merged(routes, path, parameter) {
  const get = { parameters: [parameter], responses: { 200: { description: 'OK' } } }
  const given = {
    openapi: '3.1.0',
    info: { title: 'T', version: '1' },
    paths: { [path]: { get } },
    components: { schemas },
  }
  const document: Loose = toOpenAPI(routes, { document: given })
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true })
  const { name: _name, in: _in, required: _required, ...rest } = document.paths[path].get.parameters[0]
  return rest
}

test.each<Loose>([
  ['Int[]', { explode: false, schema: listOf(integer) }, { schema: listOf(integer) }],
  ['Int[]', { style: 'pipeDelimited', schema: listOf(integer) }, { schema: listOf(integer) }],
  ['Int[,]', { explode: true, schema: listOf(integer) }, { style: 'form', explode: false, schema: listOf(integer) }],
  ['Str', { schema: listOf(string) }, { schema: string }],
  ['Str', { style: 'deepObject', schema: { type: 'object' } }, { schema: string }],
  ['Int', { content: { 'application/json': { schema: string } } }, { schema: integer }],
  ['Int', { allowEmptyValue: true, schema: { type: ['number', 'null'] } }, { schema: integer }],
  ['Int', { schema: { anyOf: [string, integer, { type: 'null' }] } }, { schema: { anyOf: [integer] } }],
  [
    'Int',
    { example: 'x', schema: { ...integer, default: 1.5, examples: [1, 'x'] } },
    { schema: { ...integer, examples: [1] } },
  ],
  [
    'PositiveInt',
    { schema: { ...integer, enum: [0, 1], minimum: -5 } },
    { schema: { ...integer, enum: [1], minimum: 1 } },
  ],
  ['Enum[new,top]', { schema: choice('top', 'old') }, { schema: choice('top') }],
  ['Enum[new,top]', { schema: choice('old') }, { schema: choice('new', 'top') }],
  ['Enum[new,top]', { schema: { ...string, const: 'old' } }, { schema: choice('new', 'top') }],
  ['Enum[new,top]', { schema: ref('Wide') }, { schema: choice('new', 'top') }],
  ['Enum[new,top][]', { schema: listOf(ref('Wide')) }, { schema: listOf(choice('new', 'top')) }],
  ['Int', { schema: { enum: ['1', 2] } }, { schema: { ...integer, enum: [2] } }],
  ['Enum[1,2]', { schema: { enum: [1, 2] } }, { schema: choice('1', '2') }],
  ['Bool', { schema: { const: 'true' } }, { schema: { type: 'boolean' } }],
  ['Enum[new,top]=new', { schema: { ...choice('top'), default: 'top' } }, { schema: choice('top') }],
  ['Enum[new,top]=top', { schema: ref('Narrow') }, { schema: ref('Narrow') }],
  ['Int=1', { schema: { ...integer, exclusiveMinimum: 1 } }, { schema: { ...integer, exclusiveMinimum: 1 } }],
  ['Int=1', { schema: { ...integer, minimum: 1 } }, { schema: { ...integer, minimum: 1, default: 1 } }],
  ['Str=', { schema: { ...string, minLength: 1 } }, { schema: { ...string, minLength: 1 } }],
  ['Int|Enum[new]', { schema: ref('Wide') }, { schema: choice('new') }],
  ['Uuid', { schema: { ...string, format: 'email' } }, { schema: { ...string, format: 'uuid' } }],
  [
    'Slug',
    { schema: { ...string, pattern: '^a' } },
    { schema: { ...string, pattern: '^a', allOf: [{ pattern: '^[a-z0-9]+(-[a-z0-9]+)*$' }] } },
  ],
  ['Int', { schema: ref('Loop') }, { schema: { anyOf: [{ allOf: [ref('Loop'), integer] }, integer] } }],
])('the key %s narrows %j', async (type, written, expected) => {
  const routes = oneRoute('/a', { query: { key: type } })
  expect(await merged(routes, '/a', { name: 'key', in: 'query', ...written })).toEqual(expected)
})

test.each<Loose>([
  ['Enum[new,top]', { schema: ref('Narrow') }],
  ['Str', { schema: ref('Wide') }],
  ['Str', { schema: { ...integer, maximum: 9 }, example: 1 }],
  ['Str', { explode: false, schema: listOf(integer) }],
  ['Str', { content: { 'application/json': { schema: { type: 'object' } } } }],
  ['Int?', { allowEmptyValue: true, schema: { anyOf: [integer, { type: 'null' }] } }],
  ['Int[]', { style: 'form', explode: true, schema: { ...listOf(integer), maxItems: 3, default: [1] } }],
])('the key %s keeps %j', async (type, written) => {
  const routes = oneRoute('/a', { query: { key: type } })
  expect(await merged(routes, '/a', { name: 'key', in: 'query', ...written })).toEqual(written)
})

test('a path param and a header condition are narrowed too', async () => {
  const inPath = { name: 'tab', in: 'path', required: true, style: 'label', schema: ref('Wide') }
  expect(await merged(oneRoute('/:tab[Enum[new]]'), '/{tab}', inPath)).toEqual({ schema: choice('new') })
  const inHeader = { name: 'X-Tab', in: 'header', schema: ref('Wide') }
  const routes = oneRoute('/a', { headers: { 'x-tab': /^o/ } })
  expect(await merged(routes, '/a', inHeader)).toEqual({ schema: choice('old') })
})

test("a custom type decides which of the author's members stay", async () => {
  const types = { Short: { parse: (text) => (text[0] === 't' ? text : undefined), format: String } }

  const routes = (defineRoutes as Loose)({ types }).get('r', '/a', { query: { key: 'Short' } })
  expect(await merged(routes, '/a', { name: 'key', in: 'query', schema: ref('Wide') })).toEqual({
    schema: choice('top'),
  })
})

test.each<Loose>([
  ['Int=1', { required: false, schema: { ...integer, default: 1 } }],
  ['Int?', { required: true, schema: { ...integer, default: 5 } }],
  [
    'BigInt=9007199254740993',
    { required: false, schema: { ...integer, format: 'bigint', description: 'Defaults to 9007199254740993' } },
  ],
])("the key %s decides whether the author's required and default stay", (type, expected) => {
  const key = { name: 'key', in: 'query' }
  const parameters = [{ ...key, required: true, schema: { ...integer, default: 5 } }]
  const document = { openapi: '3.1.0', paths: { '/a': { get: { parameters } } } }
  expect(toOpenAPI(oneRoute('/a', { query: { key: type } }), { document }).paths['/a'].get.parameters).toEqual([
    { ...key, ...expected },
  ])
})

test.each<Loose>([
  ['Int|Enum[all]=all', integer, undefined],
  ['Int|Enum[all]=5', integer, 5],
  ['Int|Enum[all]=all', { anyOf: [integer, { type: 'null' }] }, undefined],
  ['Int|Enum[all]=all', { type: ['integer', 'string'] }, 'all'],
  ['Str=all', { ...integer, default: 1 }, undefined],
  ['Num=1.5', integer, undefined],
  ['Num=2', integer, 2],
  ['Bool=true', { type: 'boolean' }, true],
])("the default of %s is left out if it is not of the author's type, %j", async (type, given, expected) => {
  const { schema } = await merged(oneRoute('/a', { query: { key: type } }), '/a', {
    name: 'key',
    in: 'query',
    schema: given,
  })
  expect(schema.default).toBe(expected)
})
