// The workflow that the docs give for CI.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { pageText } from '../support/docs.js'
import { editorPath } from '../support/editors.js'
import { honoApp, repository } from '../support/project.js'

const workflow = pageText('docs/how-to/ci.md').split('```yaml\n')[1].split('```')[0]

test('actionlint accepts it, and would reject a mistake', () => {
  const lint = (input) => spawnSync(editorPath('actionlint'), ['-'], { input, encoding: 'utf8' })
  expect(lint(workflow)).toMatchObject({ status: 0, stdout: '' })
  expect(lint(workflow.replace('runs-on', 'run-on')).status).toBe(1)
})

test("its commands report a break in a shallow clone of a pull request's merge", () => {
  const { git, write, commit, runIn, folder } = repository({
    'app.ts': honoApp('/staff'),
    'pager.ts': "pager({ baseUrl: '/staff' })",
  })
  commit()
  git('checkout', '-b', 'topic')
  write({ 'app.ts': honoApp('/team') })
  commit()
  git('checkout', '-b', 'merge', 'main')
  git('merge', '--no-ff', '--no-edit', 'topic')
  git('clone', `--depth=${/fetch-depth: (\d+)/.exec(workflow)?.[1]}`, `file://${folder}`, 'clone')
  const results = [...workflow.matchAll(/npx uri-for-route (.*)/g)].map(([, line]) =>
    runIn('clone', ...line.split(' ')),
  )
  expect(results).toMatchObject([
    { status: 0 },
    { status: 1, stdout: expect.stringMatching(/^::error file=pager.ts,line=1,col=19,title=broken::/) },
  ])
})
