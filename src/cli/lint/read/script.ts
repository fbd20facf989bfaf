// Walks JavaScript, TypeScript and JSX for calls, elements and strings of HTML.
import type { JSXElement, Node, Program } from '@babel/types'
import { type Attribute, addElement, type Form, type Reading } from '../reading.js'
import { plainText, stringOf, type Value } from '../value.js'
import { callOf, type Script, toValue } from './expression.js'
import { readMarkup, type Tag } from './markup.js'
import { programScope } from './modules.js'
import { VERBS } from './outline.js'
import { declareAll, functionScope, lookUp, type Scope, scopeUnder, type Use } from './scope.js'
import {
  type CallNode,
  chainOf,
  forEachChild,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  stringIn,
  unwrap,
} from './syntax.js'

export interface ScriptJob extends Script {
  readonly file: string
  readonly reading: Reading
  /** Reads the code of a `<script>`, which starts at that offset of the file. */
  readonly readInline: (code: string, start: number, isTemplated: boolean) => void
  /** Hears of each statement that is an expression. */
  readonly onStatement?: (expression: Node, read: (node: Node) => Value) => void
}

/** Their first argument names a view or a handler, and links to nothing. */
const NOT_LINKS = /^(render\w*|include\w*|layout|require|handle|use|isCurrent)$/

const NAVIGATES = /^((window|document)\.location(\.href)?|location\.href)$/

/** `f`, or `all.f`, from an import. */
function isImported(callee: Node, scope: Scope): boolean {
  const root = isMember(callee) ? callee.object : callee
  return root.type === 'Identifier' && lookUp(scope, root.name)?.source.kind === 'import'
}

export function readScript(program: Program, job: ScriptJob): void {
  const { reading, tracer } = job
  let form: Form | undefined
  let endOfText = 0

  function readHtml(wrapped: Node | undefined, scope: Scope): void {
    const node = wrapped && unwrap(wrapped)
    if (node?.type !== 'TemplateLiteral' && node?.type !== 'StringLiteral') return
    const tags = (node.type === 'TemplateLiteral' ? node.expressions : []).map((expression, index): Tag => {
      const { quasis } = node as Extract<Node, { type: 'TemplateLiteral' }>
      const value = toValue(expression, scope, job)
      return { start: quasis[index]?.end as number, end: quasis[index + 1]?.start as number, value, mayBeMarkup: true }
    })
    readMarkup({ ...job, start: (node.start as number) + 1, end: (node.end as number) - 1, tags })
  }

  function visitElement({ openingElement: opening, children, start }: JSXElement, scope: Scope): void {
    const tag = opening.name.type === 'JSXIdentifier' ? opening.name.name : 'Component'
    const outer = form
    if (tag === 'form') form = { elements: [], isOpen: false }
    const isComponent = /^[A-Z]/.test(tag)
    const attributes: Attribute[] = []
    for (const attribute of opening.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') {
        visit(attribute.argument, scope)
        continue
      }
      const { name, value: node } = attribute
      const inner = node && unwrap(node)
      const value = inner ? toValue(inner, scope, job) : plainText('')
      const full = name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`
      attributes.push({ name: full.toLowerCase(), value, at: (inner ?? attribute).start as number })
      const text = stringOf(value)
      if (text === undefined) inner && visit(inner, scope)
      else if (isComponent) reading.mentions.add(text)
    }
    const isOpen = attributes.length < opening.attributes.length
    addElement(reading, { tag, attributes, isOpen, form, at: start as number })
    const holdsCode = tag !== 'textarea' && children.some(({ type }) => type === 'JSXExpressionContainer')
    if (form && (isComponent || (holdsCode && !/^(button|label|option|select)$/.test(tag)))) form.isOpen = true
    for (const child of children) visit(child, scope)
    form = outer
  }

  /** Whether its strings declare routes. */
  function isDeclaration(node: CallNode, name: string, scope: Scope): boolean {
    if (!VERBS.has(name) && !/^(add|prefix|subdomain)$/.test(name)) return false
    const last = node.arguments.at(-1)
    return (!!last && isFunction(last)) || /^(table|app)$/.test(tracer.trace(node, scope).role)
  }

  function visitCall(node: CallNode, scope: Scope): void {
    const call = callOf(node, scope, job)
    if (call) reading.calls.push(call)
    const name = lastNameOf(node.callee) ?? ''
    const [first] = node.arguments
    if (name === 'html' || name === 'send' || name === 'raw') readHtml(first, scope)
    const feature = name === 'defineHandlers' && tracer.trace(node, scope).outline
    if (feature) reading.features.push(feature)
    if (job.isTemplate || isImported(node.callee, scope)) reading.called.add(name)

    const declares = isDeclaration(node, name, scope)
    const given = stringIn(first)
    if (given !== undefined && !call && !declares && !NOT_LINKS.test(name)) reading.mentions.add(given)
    for (const arg of node.arguments) {
      if (declares && !isFunction(arg)) continue
      if (arg !== first || given === undefined) visit(arg, scope, { call: node })
    }
  }

  function visit(node: Node, scope: Scope, use: Use = {}): void {
    if (node.type === 'Identifier' || node.type === 'JSXText') return
    if (isCall(node)) {
      const chain = chainOf(node)
      visit((chain[0] as CallNode).callee, scope)
      for (const call of chain) visitCall(call, scope)
      return
    }
    let inner = scope
    switch (node.type) {
      case 'StringLiteral':
        reading.strings.add(node.value)
        return
      case 'JSXElement':
        visitElement(node, scope)
        return
      case 'VariableDeclarator':
        if (node.init) visit(node.init, scope, { type: 'typeAnnotation' in node.id ? node.id.typeAnnotation : null })
        return
      case 'TSSatisfiesExpression':
      case 'TSAsExpression':
        visit(node.expression, scope, { type: node.typeAnnotation })
        return
      case 'TemplateLiteral':
      case 'BinaryExpression': {
        // The outermost sum has the whole text.
        const value = (node.end as number) > endOfText ? toValue(node, scope, job) : undefined
        if (value?.kind !== 'text') break
        reading.strings.add(value.text)
        endOfText = node.end as number
        break
      }
      case 'TaggedTemplateExpression':
        if (lastNameOf(node.tag) === 'html') readHtml(node.quasi, scope)
        break
      case 'AssignmentExpression': {
        const [at, source] = [node.start as number, job.text.slice(node.start as number, node.left.end as number)]
        if (node.operator !== '=' || !NAVIGATES.test(source) || lookUp(scope, 'location')) break
        const args = [toValue(node.right, scope, job)]
        reading.calls.push({
          kind: 'call',
          name: 'location',
          args,
          isOpen: false,
          holder: { role: 'global' },
          at,
          source,
        })
        break
      }
      case 'ExpressionStatement':
        job.onStatement?.(node.expression, (part) => toValue(part, scope, job))
        break
      case 'BlockStatement':
        inner = declareAll(scopeUnder(scope), node.body)
        break
      case 'ForStatement':
        inner = declareAll(scopeUnder(scope), [node.init])
        break
      case 'ForInStatement':
      case 'ForOfStatement':
        inner = declareAll(scopeUnder(scope), [node.left])
        break
      default:
        if (isFunction(node)) inner = functionScope(scope, node, use)
    }
    forEachChild(node, (child) => visit(child, inner))
  }

  const scope = programScope(program, job.file)
  for (const statement of program.body) visit(statement, scope)
}
