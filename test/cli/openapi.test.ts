import { Validator } from '@seriousme/openapi-schema-validator'
import { describe, expect, test } from 'vitest'
import { definitionsOf, githubRoutes } from '../../bench/github.js'
import { workspace } from '../support/cli.js'
import { table } from '../support/loose.js'

const { read, run, json, manifest, load } = workspace()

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
