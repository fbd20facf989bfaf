// A script's tree, with what a rewrite must know of the whole file: each node's parent, and where each name occurs.
import type { Node, Program } from '@babel/types'
import type { SourceFile } from '../scan/value.js'
import { dialectOf, forEachChild, isFunction, isMember, parseScript } from '../script/syntax.js'
import type { Style } from './site.js'

export interface Script extends SourceFile {
  readonly program: Program
  readonly style: Style
  parentOf(node: Node): Node | undefined
  /** The nodes that hold the range, from the outermost to the innermost. */
  nodesAround(start: number, end: number): Node[]
  /** The identifiers that declare a name, in any scope. */
  declarationsOf(name: string): Node[]
  /** The identifiers that read or assign it. */
  referencesTo(name: string): Node[]
  sourceOf(node: Node): string
}

export const holds = (node: Node, start: number, end: number): boolean =>
  (node.start as number) <= start && end <= (node.end as number)

function isKey(node: Node, parent: Node): boolean {
  if (isMember(parent)) return parent.property === node && !parent.computed
  if (parent.type === 'ImportSpecifier') return parent.imported === node
  return 'key' in parent && parent.key === node && !('computed' in parent && parent.computed)
}

/** `usualQuote` is for a file whose own strings do not decide. */
export function readScript({ path, text }: SourceFile, usualQuote = "'"): Script {
  const program = parseScript(text, dialectOf(path))
  const parents = new Map<Node, Node>()
  const names = new Map<string, Node[]>()
  let singleQuotes = 0
  let padded = 0
  // A set visits what is added while it is walked.
  const nodes = new Set<Node>([program])
  for (const parent of nodes) {
    forEachChild(parent, (node) => {
      parents.set(node, parent)
      nodes.add(node)
      const start = node.start as number
      if (node.type === 'Identifier' && !isKey(node, parent)) {
        if (!names.has(node.name)) names.set(node.name, [])
        names.get(node.name)?.push(node)
      }
      if (node.type === 'StringLiteral' && parent.type !== 'JSXAttribute') singleQuotes += text[start] === "'" ? 1 : -1
      const brace = /^(ObjectExpression|ObjectPattern|ImportDeclaration)$/.test(node.type)
      const next = brace && /\{(.)/.exec(text.slice(start, Math.min(start + 16, node.end as number)))?.[1]
      if (next && next !== '}') padded += next === ' ' ? 1 : -1
    })
  }

  function isDeclared(node: Node): boolean {
    const parent = parents.get(node) as Node
    if (/^(Import\w*Specifier|ArrayPattern|RestElement|CatchClause|TSParameterProperty)$/.test(parent.type)) return true
    if (parent.type === 'AssignmentPattern') return parent.left === node
    if (parent.type === 'ObjectProperty') return parents.get(parent)?.type === 'ObjectPattern'
    return ('id' in parent && parent.id === node) || (isFunction(parent) && parent.params.some((each) => each === node))
  }

  function nodesAround(start: number, end: number): Node[] {
    const around: Node[] = [program]
    for (const node of around) {
      let inner: Node | undefined
      forEachChild(node, (child) => {
        if (holds(child, start, end)) inner = child
      })
      if (inner) around.push(inner)
    }
    return around
  }

  return {
    path,
    text,
    program,
    style: {
      quote: singleQuotes ? (singleQuotes < 0 ? '"' : "'") : usualQuote,
      padding: padded < 0 ? '' : ' ',
      isJavaScript: true,
    },
    parentOf: (node) => parents.get(node),
    nodesAround,
    declarationsOf: (name) => (names.get(name) ?? []).filter(isDeclared),
    referencesTo: (name) => (names.get(name) ?? []).filter((node) => !isDeclared(node)),
    sourceOf: (node) => text.slice(node.start as number, node.end as number),
  }
}
