// The command line on the largest inputs that it must finish, and on those that it must refuse at once.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { printTable } from '../report.js'
import { root, writeProject } from '../types/compile.js'

const times = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => make(index))

const description = (paths: object, schemas = {}): string =>
  JSON.stringify({ openapi: '3.1.0', paths, components: { schemas } })

const manifest = (specs: readonly string[]): string =>
  JSON.stringify({
    version: 1,
    base: '',
    defaults: {},
    routes: specs.map((spec, index) => ({ name: `r${index}`, methods: ['GET'], spec })),
  })

const yamlOperation = (index: number): string => `
  /things${index}/{id}:
    get:
      operationId: thing${index}
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
        - { name: sort, in: query, schema: { type: string, enum: [up, down] } }
      responses:
        '200':
          description: The thing`

const self = { $ref: '#/components/schemas/Self' }
const nested = '['.repeat(100_000) + ']'.repeat(100_000)

const CASES: readonly (readonly [label: string, call: string, input: () => string])[] = [
  [
    'a `oneOf` of 400 references to itself',
    'import in.json --out out.ts',
    () =>
      description(
        { '/a': { get: { parameters: [{ name: 'k', in: 'query', schema: self }] } } },
        { Self: { oneOf: times(400, () => self) } },
      ),
  ],
  [
    '20,000 equal `operationId`s',
    'import in.json --out out.ts',
    () => description(Object.fromEntries(times(20_000, (at) => [`/p${at}`, { get: { operationId: 'same' } }]))),
  ],
  [
    '10 MB of YAML',
    'import in.yaml --out out.ts',
    () => `openapi: 3.1.0\npaths:${times(35_000, yamlOperation).join('')}`,
  ],
  ['JSON nested 100,000 deep', 'import in.json --out out.ts', () => `{"openapi": "3.1.0", "paths": ${nested}}`],
  ['YAML nested 100,000 deep', 'import in.yaml --out out.ts', () => `openapi: 3.1.0\npaths: ${nested}`],
  ['1,500 routes like `/f/:a.e1`', 'check in.json', () => manifest(times(1500, (at) => `/f/:a.e${at}`))],
  ['1,500 routes like `/f/:a.e1`', 'diff in.json in.json', () => manifest(times(1500, (at) => `/f/:a.e${at}`))],
  ['3,000 routes like `/f/:a.e1.:b`', 'check in.json', () => manifest(times(3000, (at) => `/f/:a.e${at}.:b`))],
]

const PRINT_MEMORY = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))"

export function limits(): void {
  const rows = CASES.map(([label, call, input]) => {
    const args = call.split(' ')
    const cwd = writeProject('bench/limits', { [args[1] as string]: input(), 'memory.cjs': PRINT_MEMORY })
    const start = performance.now()
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--require', './memory.cjs', join(root, 'dist/cli/main.js'), ...args],
      { cwd, stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' },
    )
    const seconds = (performance.now() - start) / 1000
    const kilobytes = Number(/^peak (\d+)/m.exec(stderr)?.[1])
    return [label, `\`${args[0]}\``, `${status}`, `${seconds.toFixed(2)} s`, `${Math.round(kilobytes / 1024)} MB`]
  })
  printTable('The command line at its limits', ['input', 'command', 'exit code', 'time', 'memory'], rows)
}
