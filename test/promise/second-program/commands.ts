// A script around the command line. Its first argument is the path of the program.
import { execFile } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { equal, refuses } from '../program/expect.js'

function json(code: number, line: string) {
  const args = [process.argv[2] as string, ...line.split(' '), '--json']
  return new Promise<string>((resolve, reject) =>
    execFile(process.execPath, args, (error, out, notes) =>
      Number(error?.code ?? 0) === code ? resolve(out) : reject(new Error(`${line}: ${notes}`)),
    ),
  ).then((out) => JSON.parse(out))
}

mkdirSync('views', { recursive: true })
mkdirSync('public', { recursive: true })
writeFileSync('public/terms.pdf', '')
writeFileSync(
  'views/page.eta',
  `<a href="<%= it.pathForRoute('usr', 1) %>"></a>
<a href="<%= it.pathForRoute('user', 'one') %>"></a>
<a href="/nowhere"></a>
<form method="post" action="/about"></form>
<a href="/team"></a>
<a href="/user/4"></a>
<a href="/terms.pdf"></a> <a href="/static/site.css"></a>
<a href="/grafana"></a> <!-- uri-for-route-ignore -->`,
)

async function linting(): Promise<void> {
  const findings: Record<string, unknown>[] = await json(
    1,
    'lint routes.js views --public public --ignore /static/* --unused',
  )
  equal(Object.keys(findings[0] ?? {}).sort(), ['column', 'file', 'level', 'line', 'message', 'rule'])
  equal(
    findings.filter(({ file }) => file === 'views/page.eta').map(({ line, level, rule }) => `${line} ${level} ${rule}`),
    [
      '1 error unknown-name',
      '2 error bad-arguments',
      '3 error unknown-path',
      '4 error wrong-method',
      '5 warning hand-written',
      '6 warning moved',
    ],
  )
  equal(
    findings.some(({ rule, message }) => rule === 'unused' && `${message}`.includes('search')),
    true,
  )
}

async function exporting(): Promise<void> {
  const file = 'links.js'
  equal((await json(0, `export routes.js --out ${file} --functions --except remove`)).routes, 5)
  const { user, about, appDashboard } = await import(`./${file}`)
  equal(user(4, { tab: 'a' }, { hash: 'top' }), '/people/4?tab=a#top')
  equal([about({ locale: 'fr' }), appDashboard('acme')], ['/fr/a-propos', 'https://acme.example.com/dashboard'])
  refuses('bad-param', () => user('one'))
}

async function matching(): Promise<void> {
  equal((await json(0, 'match routes.js /user/4')).match, { name: 'user', params: { id: 4 }, query: {}, moved: true })
}

await Promise.all([linting(), exporting(), matching()])
