// A script around the command line. Its first argument is the path of the program.
import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { defineRoutes, fromManifest, stringifyManifest } from 'uri-for-route'
import { equal } from './expect.js'
import members from './routes.js'

function run(line: string, ...more: string[]): Promise<{ code: number; out: string; notes: string }> {
  const args = [process.argv[2] as string, ...line.split(' '), ...more]
  return new Promise((resolve) =>
    execFile(process.execPath, args, (error, out, notes) => resolve({ code: Number(error?.code ?? 0), out, notes })),
  )
}
async function json(code: number, line: string, ...more: string[]) {
  const result = await run(line, ...more, '--json')
  if (result.code !== code) throw new Error(`${line} exited with ${result.code}: ${result.notes}`)
  return JSON.parse(result.out)
}
const read = (file: string) => readFileSync(file, 'utf8')
const load = async (file: string) => (await import(`./${file}`)).routes

const hiding = defineRoutes().get('all', '/u/:name').get('me', '/u/me')
const agent = defineRoutes().post('agent', '/agent/:id[Int]', { headers: { 'x-a': '1', 'x-b': '2' } })
writeFileSync('members.json', stringifyManifest(members.toManifest()))
writeFileSync('fewer.json', stringifyManifest(members.toManifest({ only: 'list' })))
writeFileSync('hiding.json', stringifyManifest(hiding.toManifest()))
writeFileSync('agent.json', stringifyManifest(agent.toManifest()))
writeFileSync(
  'named.ts',
  "import { defineRoutes } from 'uri-for-route'\nexport const other = defineRoutes().get('a', '/a/:id[Int]' as string)",
)

async function general(): Promise<void> {
  equal(/^\d+\.\d+\.\d+/.test((await run('--version')).out), true)
  equal((await run('--help')).out.includes('openapi'), true)
  equal((await run('match -h')).out.includes('--method'), true)
  equal((await run('list absent.json')).code, 2)
}

async function listAndMatch(): Promise<void> {
  equal(await json(0, 'list named.ts --export other'), [{ name: 'a', methods: ['GET'], spec: '/a/:id[Int]' }])
  const hit = await json(0, 'match agent.json /agent/4 --method POST --header', 'x-a: 1', '--header', 'x-b: 2')
  equal(hit.match, { name: 'agent', params: { id: 4 }, query: {} })
  const miss = await json(1, 'match named.ts /a/x --export other')
  equal([miss.match, miss.nearest[0].name], [null, 'a'])
}

async function checkAndDiff(): Promise<void> {
  const [{ level, name, hiddenBy, method, url }] = await json(1, 'check hiding.json')
  equal([level, name, hiddenBy, method, url], ['error', 'me', 'all', 'GET', '/u/me'])
  equal((await run('check hiding.json --allow me')).code, 0)
  equal((await run('check named.ts --export other')).code, 0)
  const { breaks, unchecked } = await json(1, 'diff members.json fewer.json')
  equal([breaks.map(({ name }: { name: string }) => name), unchecked], [['show'], []])
  equal((await run('diff named.ts named.ts --export other')).code, 0)
}

async function exporting(): Promise<void> {
  const call = 'export routes.js --export routes --out web.js --only members.* --only custom --except members.list'
  equal(await json(0, `${call} --types ./routes.js`), { out: 'web.js', routes: 2 })
  equal((await load('web.js')).pathForRoute('members.show', { org: 'a', id: 4 }), '/app/org/a/members/4')
  equal((await json(0, `${call} --types ./routes.js --check`)).stale, false)
  equal((await json(1, 'export members.json --out fewer.json --check')).stale, true)
  equal((await run('export members.json --out copy.json')).code, 0)
  equal(fromManifest(read('copy.json')).uriForRoute('show', { id: 4 }), '/members/4')
}

async function describing(): Promise<void> {
  equal(Object.keys((await json(0, 'openapi named.ts --export other')).paths), ['/a/{id}'])
  equal((await run('openapi members.json --out openapi.json')).code, 0)
  equal(JSON.parse(read('openapi.json')).paths['/members/{id}'].get.operationId, 'show')
  const { out, routes, skipped, renamed, loosened } = await json(0, 'import openapi.json --out imported.ts')
  equal([out, routes, skipped, renamed, loosened], ['imported.ts', 2, [], [], []])
  equal((await json(0, 'match imported.ts /members/4')).match.params, { id: 4 })
}

await Promise.all([general(), listAndMatch(), checkAndDiff(), exporting(), describing()])
