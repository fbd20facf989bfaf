// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// The projects of test/cases/projects.json. Those of HonoX run with the real package in test/system.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectCases } from '../../support/cases.js'
import { workspace } from '../../support/cli.js'
import { accountOf, linterIn, writeFiles } from '../../support/lint.js'

const { folder } = workspace()

const RESULTS = {
  'honox-with-api': ['partial /api/plants', 'partial /plants'],
  'honox-pages': ['pages /about', 'partial /abuot'],
  'next-site-beside-spa': ['pages /prices'],
  'next-dynamic-pages': ['pages /news', 'pages /prices', 'pages /manual'],
  'nested-router-page': ['pages /garden/tools'],
  'one-file-only': ['pages /login'],
  'third-party-client': [
    'computed url.toString()',
    'base /photos',
    'base /photos/${id}',
    'base /photos',
    'base /quota',
  ],
  'url-prefix': [],
  'early-return-route': ['conditional /relay/abc'],
  'hc-calls': ['typed client.api.plnats.$get', 'stray /v2', 'typed hc().api.plants.$get'],
  'library-wrapper': ['/api', '${API}/plants', '${API}/seeds', '${API}/plnats', '${API}/seeds'].map(
    (text) => `stray ${text}`,
  ),
  'dynamic-import-wrapper': ['unknown-path /api/plants', 'unknown-path /api/seeds'],
  'url-as-data': ['stray /tokne', "stray /phtoos/${c.req.query('key')}"],
  'menu-and-config-links': ['unknown-path item.href', 'stray /bdes/${row.id}'],
}

test.each(Object.keys(projectCases))('%s', async (name) => {
  const { command, files } = projectCases[name]
  const root = join(folder, name)
  writeFiles(root, files)
  const linter = await linterIn(root, command.split(' ').slice(1))
  expect(linter.files().flatMap((file) => accountOf(linter, file))).toEqual(RESULTS[name])
})
