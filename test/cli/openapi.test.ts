import { Validator } from '@seriousme/openapi-schema-validator'
import { describe, expect, test } from 'vitest'
import { definitionsOf, githubRoutes } from '../../bench/github.js'
import { workspace } from '../support/cli.js'
import { table } from '../support/loose.js'

const { write, read, run, json, manifest, load } = workspace()

const declared = (routes) =>
  Object.fromEntries(
    routes
      .toManifest()
      .routes.map(({ name, methods, spec, query }) => [name, [`${methods} ${spec}`, query].filter(Boolean)]),
  )

describe('openapi', () => {
  const file = manifest(
    table()
      .get('post', '/post/:id[PositiveInt|Enum[new]]/:tab?', {
        query: { q: 'Str', tag: 'Date[]' },
        headers: { 'x-kind': 'a' },
      })
      .any('file', '/café/*.*', { methods: ['GET', 'PUT', 'PURGE'] })
      .get('tree', '/tree/**')
      .get('old', /old/)
      .get('twin', '/post/:slug')
      .with({ base: '/v1' }),
  )

  test('writes a valid document, and says what it cannot express', async () => {
    const { status, stdout, stderr } = run('openapi', file)
    const document = JSON.parse(stdout)
    expect([status, await new Validator().validate(document)]).toEqual([0, { valid: true }])
    expect(Object.keys(document.paths)).toEqual(['/post/{id}/{tab}', '/post/{id}', '/caf%C3%A9/{splat0}.{splat1}'])
    expect(document.paths['/post/{id}'].get.parameters).toEqual([
      {
        name: 'id',
        in: 'path',
        required: true,
        schema: {
          anyOf: [
            { type: 'integer', minimum: 1 },
            { type: 'string', enum: ['new'] },
          ],
        },
      },
      { name: 'q', in: 'query', required: true, schema: { type: 'string' } },
      {
        name: 'tag',
        in: 'query',
        required: false,
        schema: { type: 'array', items: { type: 'string', format: 'date' } },
      },
      { name: 'x-kind', in: 'header', required: true, schema: { type: 'string', const: 'a' } },
    ])
    expect(stdout.match(/(?<="operationId": ")\w+/g)).toEqual(['post', 'post_get', 'file', 'file_put'])
    expect(stderr.match(/^skipped \w+/gm)).toEqual(['skipped file', 'skipped tree', 'skipped old', 'skipped twin'])
    expect((await new Validator().validate({ ...document, paths: { a: {} } })).valid).toBe(false)
  })

  test('the GitHub table goes out as a valid document, and comes back', async () => {
    const routes = table().add(definitionsOf(githubRoutes))
    const { skipped, renamed } = json('openapi', manifest(routes), '--out', 'github.json')
    expect([skipped, await new Validator().validate(JSON.parse(read('github.json')))]).toEqual([[], { valid: true }])
    expect(renamed.map(({ name }) => name)).toEqual(['orgs/list-attestations', 'users/list-attestations'])
    run('import', 'github.json', '--out', 'github.ts')
    const [before, after] = [routes, await load('github.ts')].map(declared)
    expect(Object.keys(before).filter((name) => `${before[name]}` !== `${after[name]}`)).toEqual(
      renamed.map(({ name }) => name),
    )
    expect(run('check', 'github.ts').status).toBe(0)
  })
})

describe('import', () => {
  test('OpenAPI 3 in YAML: types, references, order, and what it changed', async () => {
    const yaml = `
openapi: 3.0.3
servers: [{ url: 'https://{region}.example.com/v1/', variables: { region: { default: eu } } }]
components:
  parameters:
    id: { name: id, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    loop: { $ref: '#/components/parameters/loop' }
  schemas:
    Id: { type: integer, minimum: 1 }
paths:
  /pets/{name}:
    get: { operationId: pet }
  /pets/mine:
    get:
      operationId: mine
      parameters:
        - { name: tag, in: query, schema: { type: array, items: { type: string, enum: [a, b] } } }
        - { name: csv, in: query, explode: false, schema: { type: array } }
        - { name: all, in: query, required: true, schema: { type: boolean } }
  /jobs/{id}:cancel:
    parameters: [{ $ref: '#/components/parameters/id' }]
    post: { operationId: pet }
  /odd/{a.b}-x/{splat}px/(1):
    trace: { parameters: [{ name: filter, in: query, schema: { type: object } }] }
  /search#v2:
    get: { operationId: fragment }
  /far:
    get: { operationId: far, parameters: [{ $ref: 'other.yaml#/id' }] }
    put: { operationId: loop, parameters: [{ $ref: '#/components/parameters/loop' }] }
`
    const report = json(
      'import',
      write('api.yaml', Buffer.from(`\uFEFF${yaml.replaceAll('\n', '\r\n')}`, 'utf16le')),
      '--out',
      'api.ts',
    )
    const routes = await load('api.ts')
    expect(declared(routes)).toEqual({
      pet: ['GET /pets/:name'],
      mine: ['GET /pets/mine', { tag: 'Enum[a,b][]', csv: 'Str?', all: 'Bool' }],
      pet_2: ['POST /jobs/:id[PositiveInt]\\:cancel'],
      trace_odd_a_b_x_splat_px_1: ['TRACE /odd/:a_b\\-x/:splat_2[Str]px/\\(1\\)'],
    })
    expect([routes.match('/v1/pets/mine').name, routes.uriForRoute('pet_2', 3)]).toEqual([
      'mine',
      'https://eu.example.com/v1/jobs/3:cancel',
    ])
    expect(report.skipped.map(({ name }) => name)).toEqual(['GET /search#v2', 'GET /far', 'PUT /far'])
    expect([report.renamed.length, report.loosened.length]).toEqual([4, 2])
  })

  test('Swagger 2 in JSON', async () => {
    const parameters = [
      { name: 'id', in: 'path', type: 'string', format: 'uuid' },
      { name: 'n', in: 'query', type: 'array', collectionFormat: 'multi', items: { type: 'number' } },
      { name: 'body', in: 'body', schema: {} },
    ]
    const name = '"); throw 1 // \n'
    write(
      'swagger.json',
      JSON.stringify({
        swagger: '2.0',
        basePath: '/api',
        paths: { '/pets/{id}': { put: { operationId: name, parameters } } },
      }),
    )
    expect(run('import', 'swagger.json', '--out', 'swagger.ts')).toMatchObject({
      status: 0,
      stdout: 'Wrote 1 route under /api to swagger.ts\n',
    })
    expect(declared(await load('swagger.ts'))).toEqual({ [name]: ['PUT /pets/:id[Uuid]', { n: 'Num[]' }] })
  })
})
