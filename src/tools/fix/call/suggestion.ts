// The call by name that a message suggests for a hand-written URL.
import { attempt } from '../../../values/custom.js'
import type { Fit } from '../../lint/resolve/paths.js'
import type { Rewrite } from '../../lint/rules/rule.js'
import { memo } from '../../memo.js'
import type { Syntax } from '../../scan/reading.js'
import { scriptOf } from '../../script/script.js'
import { cluesOfName, namesEscaping } from '../names.js'
import { codeOfHole } from '../script/hole.js'
import type { Hole, Style } from '../site.js'
import { nunjucksHole } from '../template/nunjucks.js'
import { ELIDED } from './values.js'
import { writeCall } from './write.js'

const LONGEST_HOLE = 60
const LANGUAGES: Readonly<Record<Syntax, Style['language']>> = {
  script: 'javascript',
  embedded: 'embedded',
  braces: 'nunjucks',
}

const UNSEEN: Hole = {
  code: ELIDED,
  isOperand: true,
  isEscaped: false,
  type: undefined,
  skipsNothing: false,
  clues: cluesOfName(''),
}

/** A scan keeps the source of a hole, and not its tree. */
function scriptHole(source: string): Hole {
  const script = attempt(() => scriptOf({ path: 'hole.ts', text: `(${source})` }))
  const [statement, other] = script?.program.body ?? []
  if (!script || other || statement?.type !== 'ExpressionStatement') return UNSEEN
  return { ...UNSEEN, ...attempt(() => codeOfHole(statement.expression, script)) }
}

function holeFrom(source: string, syntax: Syntax): Hole {
  const line = source.replace(/\s+/g, ' ')
  const hole = syntax === 'braces' ? nunjucksHole(line) : scriptHole(line)
  const isShown = hole.code.length <= LONGEST_HOLE && !hole.code.includes(ELIDED) && !namesEscaping(hole.code)
  return { ...(isShown ? hole : UNSEEN), skipsNothing: syntax !== 'script' }
}

/** Many links have the same values. */
const holesIn = memo((syntax: Syntax) => memo((source: string) => holeFrom(source, syntax)))

export function suggestionFor(fit: Fit, { use, text, url, syntax }: Rewrite): string {
  const holes = text.holes.map(({ source }) => holesIn(syntax)(source))
  const style: Style = { language: LANGUAGES[syntax], quote: "'", padding: ' ' }
  const { callee, code, undeclared } = writeCall({ fit, url, holes, isForm: use.sender === '<form>' }, style, 'message')
  const advice = undeclared.length ? `, and declare ${undeclared.join(', ')} in the route's query` : ''
  return `${callee}(${code})${advice}`
}
