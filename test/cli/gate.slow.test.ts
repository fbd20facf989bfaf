import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { honoApp, repository } from '../support/project.js'

describe('with no FILE and no setting', () => {
  test.each(['list', 'check', 'lint'])('%s finds the app from a subfolder, and names it', (command) => {
    const { runIn } = repository({ 'package.json': '{}', 'src/app.ts': honoApp('/a'), 'views/a.html': '<a href="/a">' })
    const { status, stderr } = runIn('views', command)
    expect([status, stderr.split('\n')[0]]).toEqual([0, 'Reading the routes of ../src/app.ts'])
  })

  test('several apps are listed, and none is an error too', () => {
    const { run, write } = repository({ 'package.json': '{}' })
    expect(run('list')).toMatchObject({ status: 2, stderr: expect.stringContaining('found no app or table') })
    write({ 'a.ts': honoApp('/a'), 'b.ts': honoApp('/b') })
    expect(run('list')).toMatchObject({ status: 2, stderr: expect.stringContaining('apps or tables: a.ts, b.ts;') })
  })

  test('the app is run unsealed only once it is named', () => {
    const { run, folder, install } = repository({
      'package.json': '{}',
      'app.ts': `import { execSync } from 'node:child_process'
${honoApp('/a')}app.get('/' + execSync('touch ran; printf b'), (c) => c.text(''))`,
    })
    install()
    for (const command of ['list', 'check', 'lint'])
      expect(run(command).stderr).toContain('If you name the file, it is run unsealed')
    expect(run('check', '--strict').status).toBe(1)
    expect(existsSync(join(folder, 'ran'))).toBe(false)
    expect(run('list', 'app.ts').stdout).toContain('/b')
    expect(existsSync(join(folder, 'ran'))).toBe(true)
  })
})

test('--unchecked adds notes, which fail nothing', () => {
  const { run } = repository({ 'app.ts': honoApp('/a'), 'a.html': '<a href="/a"></a>\n<a href="../b"></a>' })
  expect(run('lint', 'app.ts').stdout).toBe('')
  const { status, stdout } = run('lint', 'app.ts', '--unchecked', '--strict', '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    [{ file: 'a.html', line: 2, level: 'note', rule: 'unchecked' }],
  ])
})

test('--strict fails for a warning, and for a run that checked no link', () => {
  const { run, write } = repository({ 'app.ts': honoApp('/a/:x/c', '/a/b/:y', '/*') })
  const statuses = (command) => [run(command, 'app.ts').status, run(command, 'app.ts', '--strict').status]
  expect(statuses('check')).toEqual([0, 1])
  expect(statuses('lint')).toEqual([0, 1])
  write({ 'a.html': '<a href="/a/b/c"></a><a href="/gone"></a>' })
  expect(statuses('lint')).toEqual([0, 1])
})

test("--format github escapes its text, and names files from the repository's root", () => {
  const { runIn } = repository({ 'web/app.ts': honoApp('/a'), 'web/a,b:%\n.html': '<a href="/a/%41"></a>' })
  const lint = (...flags) => runIn('web', 'lint', 'app.ts', ...flags)
  expect(lint('--format', 'github')).toMatchObject({
    status: 1,
    stdout: '::error file=web/a%2Cb%3A%25%0A.html,line=1,col=10,title=unknown-path::no route takes "/a/%2541"\n',
  })
  expect([lint('--format', 'xml').status, lint('--format', 'github', '--json').status]).toEqual([2, 2])
})
