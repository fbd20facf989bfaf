// Walks JavaScript, TypeScript and JSX for calls, elements and strings of HTML.

import type { JSXElement, NewExpression, Node } from '@babel/types'
import { NOT_SENT, SAMPLE_NAME, VENDORED_FILE } from '../../presets/guesses.js'
import { attributeKindOf, PATH_KEYS } from '../../presets/link-kinds.js'
import { type FunctionPlace, lookUp, type Scope, scopeInside } from '../../script/scope.js'
import type { Script } from '../../script/script.js'
import {
  type CallNode,
  chainOf,
  dottedNameOf,
  everyNode,
  forEachChild,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  operandsOf,
  propertyOf,
  stringIn,
  unwrap,
} from '../../script/syntax.js'
import type { ReadInline } from '../markup/html.js'
import { type Attribute, addElement, type Form, type Reading } from '../reading.js'
import { plainText, type SourceFile, stringOf, type Value } from '../value.js'
import { boundNamesIn } from './bound-names.js'
import { declarationIn, isTypedCall } from './clients.js'
import { type Context, callOf, toValue } from './expression.js'
import { readHandlerParams } from './handler-params.js'
import { readAssignmentLinks, readCallLinks, readObjectLinks, readOwnUrl, readPage } from './links.js'
import { addPathsOfChildren, addPathsOfString, argumentsNotLinked } from './path-strings.js'
import { buildsServer, staticMountOf } from './servers.js'
import { type Content, readString } from './strings.js'
import { toUrl } from './url.js'
import { readWrapperCall } from './wrappers.js'

export interface ScriptJob extends Context {
  readonly file: SourceFile
  /** What was parsed, which begins at the offset `codeStart` of the file. A template's tags are masked in it. */
  readonly code: string
  readonly codeStart: number
  readonly reading: Reading
  readonly readInline: ReadInline
  /** Hears of each statement that is an expression. */
  readonly onStatement?: (expression: Node, read: (node: Node) => Value) => void
}

/** Their first argument names a view or a handler, and links to nothing. */
const NOT_LINKS = /^(render\w*|include\w*|layout|require|handle|use|isCurrent)$/

const MAY_HOLD_HANDLER = /^(Conditional|Logical|TSAs|TSSatisfies|New)Expression$/

const LONGEST_CALLEE = 10

/** A library that was copied in begins with its licence, in a comment that minifiers keep. */
const isVendored = ({ path, text }: SourceFile): boolean => text.startsWith('/*!') || VENDORED_FILE.test(path)

/** `f`, or `all.f`, from an import. */
function isImported(callee: Node, scope: Scope): boolean {
  const root = isMember(callee) ? callee.object : callee
  return root.type === 'Identifier' && lookUp(scope, root.name)?.source.kind === 'import'
}

/** `Form` for `fetcher.Form`. A member is a component, whatever its case. */
function tagOf(name: JSXElement['openingElement']['name']): string {
  if (name.type === 'JSXIdentifier') return name.name
  return name.type === 'JSXMemberExpression' && /^[A-Z]/.test(name.property.name) ? name.property.name : 'Component'
}

export function readScript({ program, scope: top }: Script, job: ScriptJob): void {
  const { reading, tracer } = job
  let form: Form | undefined
  let endOfText = 0
  /** Inside a JSX attribute that is read as a link. */
  let isInAttribute = false
  let statement: Node | undefined
  const items = new WeakSet<Node>()

  /** What the place of a string says of it, until the walk reaches it. `text` is shown as it is, and has no links. */
  const contents = new WeakMap<Node, Content | 'text'>()

  function mark(node: Node | null | undefined, content: Content | 'text'): void {
    if (node && !contents.has(unwrap(node))) contents.set(unwrap(node), content)
  }

  // A test makes pages up, and a copied library probes the browser with links that nobody follows.
  const unmarked = reading.isTest || isVendored(job.file) ? 'text' : 'any'

  /** The parts of a sum, which are read with it. */
  const parts = new WeakSet<Node>()
  /** The paths that declare a page or name a module. */
  const accounted = new WeakSet<Node>()
  const mayDeclare = new WeakSet<Node>()
  /** The calls whose arguments are being walked, up to the nearest function. */
  let calls: (CallNode | NewExpression)[] = []

  function addPaths(node: Node, scope: Scope, isSample: boolean): void {
    const holds = ({ start, end }: Node): boolean =>
      (start as number) <= (node.start as number) && (node.end as number) <= (end as number)
    const isAccountedFor = (): boolean =>
      accounted.has(node) || calls.some((call) => argumentsNotLinked(call, scope, job).some(holds))
    const mayBe = mayDeclare.has(node) ? 'declaration' : isSample ? 'sample' : undefined
    addPathsOfString(node, scope, job, mayBe, isAccountedFor)
  }

  function visitString(node: Node, scope: Scope): void {
    if (parts.has(node)) return
    const content = contents.get(node) ?? unmarked
    if (content === 'text' || !readString(operandsOf(node), content, scope, job))
      addPaths(node, scope, content === 'text')
    for (let sum: Node = node; sum.type === 'BinaryExpression' && sum.operator === '+'; sum = sum.left) {
      parts.add(sum.left)
      if (sum.right.type !== 'BinaryExpression') parts.add(sum.right)
    }
  }

  function visitElement({ openingElement: opening, children, start }: JSXElement, scope: Scope): void {
    const tag = tagOf(opening.name)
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
      const full = name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`
      const kind = attributeKindOf(tag, full.toLowerCase())
      const own = inner && (!kind || inner.type === 'StringLiteral') ? toValue(inner, scope, job) : undefined
      const value = inner && kind ? toUrl(inner, scope, job, PATH_KEYS.router) : (own ?? plainText(''))
      attributes.push({ name: full.toLowerCase(), value, at: (inner ?? attribute).start as number })
      const text = inner ? stringOf(own) : ''
      if (/^(on[a-z]+$|hx-on|x-(on|init)|@)/.test(full)) mark(inner, 'script')
      else if (SAMPLE_NAME.test(full)) mark(inner, 'text')
      else if (inner && tag === 'script') mark(propertyOf(inner, '__html'), 'script')
      const isPage = tag.endsWith('Route') && full === 'path'
      if (inner && text !== undefined && !isPage) {
        if (kind) addPaths(inner, scope, false)
        else visitString(inner, scope)
      }
      if (inner && isPage) readPage(inner, scope, job)
      else if (text === undefined) {
        isInAttribute = !!kind
        if (inner) visit(inner, scope)
        isInAttribute = false
      } else if (isComponent) reading.mentions.add(text)
    }
    const isOpen = attributes.length < opening.attributes.length
    addElement(reading, { tag, attributes, isOpen, form, at: start as number })
    const holdsCode = tag !== 'textarea' && children.some(({ type }) => type === 'JSXExpressionContainer')
    if (form && (isComponent || (holdsCode && !/^(button|label|option|select)$/.test(tag)))) form.isOpen = true
    for (const child of children) {
      if (child.type === 'JSXExpressionContainer') mark(child, tag === 'script' ? 'script' : 'text')
      visit(child, scope)
    }
    addPathsOfChildren(children, job)
    form = outer
  }

  function visitCall(node: CallNode, scope: Scope, isStatement: boolean): void {
    const call = callOf(node, scope, job)
    if (call) reading.calls.push(call)
    const name = lastNameOf(node.callee) ?? ''
    const [first] = node.arguments
    if (name === 'html' || name === 'send') mark(first, 'html')
    else if (NOT_SENT.test(name) || /^replace(All)?$/.test(name)) mark(first, 'text')
    if (name === 'handle' || name === 'use') reading.bindings.push(...boundNamesIn(node, name, scope, job))
    readHandlerParams(node, name, scope, job)
    const mount = staticMountOf(node, scope)
    if (mount) reading.staticMounts.push(mount)
    reading.buildsServer ||= buildsServer(node)
    const feature = name === 'defineHandlers' && tracer.trace(node, scope).outline
    if (feature) reading.features.push(feature)
    if (job.isTemplate || isImported(node.callee, scope)) reading.called.add(name)
    // A client takes a constant from `export --client` in place of a name.
    if (call && first && isImported(first, scope)) reading.called.add(lastNameOf(first) ?? '')

    if (isTypedCall(node) && !reading.isTest && isMember(node.callee))
      reading.typedCalls.push({
        callee: dottedNameOf(node.callee, LONGEST_CALLEE),
        at: node.callee.property.start as number,
        name,
      })

    const declares = declarationIn(node, scope, job, isStatement)
    if (!declares && !readWrapperCall(node, scope, job)) readCallLinks(node, scope, job)
    const given = stringIn(first)
    if (given !== undefined && !call && !declares && !NOT_LINKS.test(name)) reading.mentions.add(given)
    calls.push(node)
    for (const arg of node.arguments) {
      if (declares && !isFunction(arg) && !isCall(arg)) {
        if (declares === 'likely') visitDeclared(arg, scope)
        else if (MAY_HOLD_HANDLER.test(arg.type)) visit(arg, scope)
        continue
      }
      // The `path` of @hono/zod-openapi's `createRoute` is a declaration too.
      if (name === 'createRoute' && propertyOf(arg, 'responses')) continue
      if (arg !== first || given === undefined) visit(arg, scope, { call: node })
      else visitString(arg, scope)
    }
    calls.pop()
  }

  /** An argument of what may be a request after all. */
  function visitDeclared(arg: Node, scope: Scope): void {
    const enters = ({ type }: Node): boolean => /^(Object|Array)/.test(type)
    for (const node of everyNode(arg, enters)) {
      mayDeclare.add(node)
      addPaths(node, scope, false)
    }
  }

  function visit(node: Node, scope: Scope, place?: FunctionPlace): void {
    if (node.type === 'Identifier' || node.type === 'JSXText') return
    if (isCall(node)) {
      const chain = chainOf(node)
      const isStatement = node === statement && !/^(then|catch|finally|subscribe)$/.test(lastNameOf(node.callee) ?? '')
      visit((chain[0] as CallNode).callee, scope)
      for (const call of chain) visitCall(call, scope, isStatement)
      return
    }
    switch (node.type) {
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
      case 'ExportNamedDeclaration':
        if (node.source) accounted.add(node.source)
        break
      case 'StringLiteral':
        reading.strings.add(node.value)
        visitString(node, scope)
        return
      case 'JSXElement':
        visitElement(node, scope)
        return
      case 'ObjectProperty':
        if (SAMPLE_NAME.test(lastNameOf(node.key) ?? '')) mark(node.value, 'text')
        break
      case 'VariableDeclarator':
        if (SAMPLE_NAME.test(lastNameOf(node.id) ?? '')) mark(node.init, 'text')
        if (node.id.type !== 'Identifier') visit(node.id, scope)
        if (node.init) visit(node.init, scope, { type: 'typeAnnotation' in node.id ? node.id.typeAnnotation : null })
        return
      case 'TSSatisfiesExpression':
      case 'TSAsExpression':
        visit(node.expression, scope, { type: node.typeAnnotation })
        return
      case 'TemplateLiteral':
      case 'BinaryExpression': {
        visitString(node, scope)
        // The outermost sum has the whole text.
        const value = (node.end as number) > endOfText ? toValue(node, scope, job) : undefined
        if (value?.kind !== 'text') break
        reading.strings.add(value.text)
        if (!isInAttribute) readOwnUrl(node, value, scope, job)
        endOfText = node.end as number
        break
      }
      case 'TaggedTemplateExpression':
        if (lastNameOf(node.tag) === 'html') mark(node.quasi, 'html')
        else if (lastNameOf(node.tag) !== 'raw') mark(node.quasi, 'text')
        break
      case 'AssignmentExpression':
        readAssignmentLinks(node, scope, job)
        break
      case 'NewExpression':
        if (NOT_SENT.test(lastNameOf(node.callee) ?? '')) mark(node.arguments[0], 'text')
        reading.buildsServer ||= buildsServer(node)
        readCallLinks(node, scope, job)
        calls.push(node)
        forEachChild(node, (child) => visit(child, scope))
        calls.pop()
        return
      case 'ArrayExpression':
        for (const item of node.elements) if (item) items.add(item)
        break
      case 'ObjectExpression': {
        const isPage = readObjectLinks(node, scope, job, items.has(node))
        const path = propertyOf(node, 'path')
        if (path && isPage) accounted.add(path)
        else if (path && (propertyOf(node, 'method') || propertyOf(node, 'handler'))) mayDeclare.add(path)
        break
      }
      case 'ExpressionStatement':
        statement = node.expression
        job.onStatement?.(node.expression, (part) => toUrl(part, scope, job, PATH_KEYS.router))
        break
    }
    const inner = scopeInside(node, scope, place)
    const outer = calls
    if (calls.length && isFunction(node)) calls = []
    forEachChild(node, (child) => visit(child, inner))
    calls = outer
  }

  for (const each of program.body) visit(each, top)
}
