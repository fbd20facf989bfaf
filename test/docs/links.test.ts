// Every relative link in the docs leads to a file and a heading, in the repository and in the package.
import { existsSync, readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import picomatch from 'picomatch'
import { expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { pages, pageText } from '../support/docs.js'

const withoutBlocks = (text) => text.replace(/^ *```.*?^ *```/gms, '')
const LINK = /\[([^\]]*)\]\(([^)\s]+)\)/g

/** GitHub drops punctuation, turns each space into a hyphen, and numbers a heading that repeats. */
function anchorsOf(text) {
  const anchors = new Set()
  for (const [, heading] of withoutBlocks(text).matchAll(/^#{1,6} +(.*?) *$/gm)) {
    const slug = heading
      .replace(LINK, '$1')
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-')
    let anchor = slug
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`
    anchors.add(anchor)
  }
  return [...anchors]
}

/** Gives each target from the root of the repository. */
const linksOf = (page, text = pageText(page)) =>
  [
    ...withoutBlocks(text)
      .replace(/`[^`\n]*`/g, 'code')
      .matchAll(LINK),
  ]
    .map(([, , target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => (target.startsWith('#') ? page + target : posix.join(posix.dirname(page), target)))

function isDead(link) {
  const [file, anchor] = link.split('#')
  return !existsSync(join(root, file)) || (anchor !== undefined && !anchorsOf(pageText(file)).includes(anchor))
}

function isPacked(file) {
  const { files } = JSON.parse(pageText('package.json'))
  const covers = (pattern) => picomatch.isMatch(file, [pattern, `${pattern}/**`])
  const last = ['README.md', 'LICENSE', 'package.json', ...files].findLast((entry) => covers(entry.replace(/^!/, '')))
  return last !== undefined && !last.startsWith('!')
}

test("anchors follow GitHub's rules", () => {
  const text =
    '# A `<Link>` component\n## `--since`\n## Año, [too](x.md)\n```sh\n# a comment\n```\n## Limits\n### Limits'
  expect(anchorsOf(text)).toEqual(['a-link-component', '--since', 'año-too', 'limits', 'limits-1'])
})

test('a missing file and a missing heading are both dead', () => {
  const text =
    '[a](../README.md#uri-for-route) [`b`](../README.md#nowhere) [c](nowhere.md) `[d](code.md)` [e](https://hono.dev)'
  expect(linksOf('docs/page.md', text).filter(isDead)).toEqual(['README.md#nowhere', 'docs/nowhere.md'])
})

test.each([...pages, 'bench/README.md'])('the links of %s resolve', (page) => {
  expect(linksOf(page).filter(isDead)).toEqual([])
})

test('packed pages link only to packed files', () => {
  expect(['docs/reference/cli.md', 'docs/internals/tools.md', 'bench/README.md'].map(isPacked)).toEqual([
    true,
    false,
    false,
  ])
  const links = pages.filter(isPacked).flatMap((page) => linksOf(page))
  expect(links.filter((link) => !isPacked(link.split('#')[0]))).toEqual([])
})

test('the pages that the source names exist', () => {
  const links = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => pageText(`src/${name}`).match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g) ?? [])
  expect(links).not.toEqual([])
  expect(links.filter(isDead)).toEqual([])
})
