// What `lint` says on standard error, beside its findings.
import { extname } from 'node:path'
import type { Fixed } from '../../tools/fix/fix-files.js'
import { REASONS } from '../../tools/lint/unchecked.js'
import { count } from '../../tools/words.js'

export const uncheckedNotes = (outcomes: readonly string[]): string[] =>
  Object.entries(REASONS).flatMap(([reason, sentence]) => {
    const links = outcomes.filter((outcome) => outcome === reason).length
    return links ? `Not checked, as ${sentence}: ${count(links, 'link')}` : []
  })

export function unreadKinds(files: readonly string[]): string[] {
  const kinds = files.map((file) => extname(file))
  const counts = [...new Set(kinds)].map((kind) => count(kinds.filter((each) => each === kind).length, `${kind} file`))
  return counts.length ? [`Not read, as lint does not know their language: ${counts.join(', ')}`] : []
}

export const fixNotes = ({
  links,
  files,
  failures,
  lackedTypes,
  lackedNames,
  cautions,
  leftToUnsafe,
}: Fixed): string[] => [
  ...failures.map((failure) => `Not fixed: ${failure}`),
  ...(lackedTypes
    ? ['The project has no TypeScript to ask for types, so some String(…) and Number(…) may not be needed']
    : []),
  ...(lackedNames
    ? ['Plain Hono routes have no names; write a table with "export FILE --out src/routes.ts", and lint that']
    : []),
  ...cautions,
  ...(leftToUnsafe
    ? [`--fix --unsafe would also replace ${count(leftToUnsafe, 'link')}, where the edit rests on a value's contents`]
    : []),
  `Fixed ${count(links, 'link')} in ${count(files, 'file')}`,
]
