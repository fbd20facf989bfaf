// Where to show that a guard such as `admin.*` leaves the route `admin` open.
import type { Node } from '@babel/types'
import type { GuardGap } from '../table/served.js'
import type { Linter } from '../tools/lint/linter.js'
import type { Recorded } from '../tools/load/snapshot.js'
import { scriptAt } from '../tools/navigate/context.js'
import { createDeclarations } from '../tools/navigate/declarations.js'
import type { Span } from '../tools/navigate/span.js'
import { isScript } from '../tools/project/files.js'
import { everyNode, isCall, isMember, stringIn } from '../tools/script/syntax.js'

const hasName = (node: Node, name: string): boolean =>
  (node.type === 'Identifier' ? node.name : stringIn(node)) === name

const isExcept = (node: Node): boolean => node.type === 'ObjectProperty' && hasName(node.key, 'except')

/** The pattern in a call of `use`, unless that call names the route too. */
function patternsInCall(node: Node, { pattern, name }: GuardGap): Node[] {
  const names = isCall(node) && isMember(node.callee) && hasName(node.callee.property, 'use') && node.arguments[0]
  if (!names || [...everyNode(names)].some((each) => stringIn(each) === name)) return []
  return [...everyNode(names, (each) => !isExcept(each))].filter((each) => stringIn(each) === pattern)
}

/** Each place that spells the pattern out, or else the route's declaration. */
export function spansOfGap(gap: GuardGap, recorded: Recorded, linter: Linter): Span[] {
  const files = recorded.loaded.files.filter(
    (file) => isScript(file) && recorded.texts.get(file)?.includes(gap.pattern),
  )
  const patterns = files.flatMap((file) => {
    const script = scriptAt(file, linter)
    const nodes = script ? [...everyNode(script.program)].flatMap((node) => patternsInCall(node, gap)) : []
    return nodes.map(({ start, end }) => ({ file, start: (start as number) + 1, end: (end as number) - 1 }))
  })
  if (patterns.length) return patterns
  const { named, now } = createDeclarations(recorded, linter)
  return named(gap.name).flatMap(({ call }) => now(call?.name ?? call?.method) ?? [])
}
