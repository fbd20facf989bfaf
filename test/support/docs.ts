// Turns the TypeScript blocks of a page into modules that check themselves.
//   // name.ts            as a first line, names the block so that later ones can import it; name.test.ts holds tests
//   code // => value      the code gives this value
//   code // throws code   the code throws a RouteError with this code
//   code // error: text   the compiler refuses the code with this message
// Each of the last three may also stand on the line after its code.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, writeProject } from '../../bench/types/compile.js'

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

export const pageText = (page) => readFileSync(join(root, page), 'utf8')

export function blocksOf(page): [path: string, code: string][] {
  return [...pageText(page).matchAll(/^```(tsx?|typescript)\n(.*?)^```/gms)].map(([, language, code], index) => [
    `${page}/${/^\/\/ (\S+\.tsx?)\b/.exec(code)?.[1] ?? `block${index}.${language === 'tsx' ? 'tsx' : 'ts'}`}`,
    code.replace(/\n\/\/ (?==> |throws |error: )/g, ' // '),
  ])
}

export const ERROR_LINE = /^.* \/\/ error: (.*)$/gm

export const isTest = (path: string) => /\.test\.tsx?$/.test(path)

const withAssertions = (code: string) =>
  `${code
    .replace(ERROR_LINE, '')
    .replace(/^(.+?) +\/\/ => (.*)$/gm, ';expect($1).toEqual($2)')
    .replace(/^(.+?) +\/\/ throws (.*)$/gm, ";expect(() => $1).toThrow(expect.objectContaining({ code: '$2' }))")}
import { expect } from 'vitest'`

/** Writes blocks to a folder from which they can be imported. */
export const writeRunnable = (name, blocks: [path: string, code: string][]) =>
  writeProject(
    name,
    Object.fromEntries(blocks.map(([path, code]) => [path, isTest(path) ? code : withAssertions(code)])),
    {
      jsx: 'react-jsx',
    },
  )
