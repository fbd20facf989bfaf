// Follows a function forwards to the places that use it: through variables, objects, lists, helpers and other files.
import type { Node } from '@babel/types'
import { weakMemo } from '../../memo.js'
import { SERIALIZERS } from '../../presets/browser.js'
import { TRANSPARENT_CALLS } from '../../presets/frameworks.js'
import { definitionOf } from '../../script/definition.js'
import { originsOf } from '../../script/origins.js'
import { type Binding, lookUp } from '../../script/scope.js'
import type { Script } from '../../script/script.js'
import {
  type CallNode,
  isCall,
  isFunction,
  isMember,
  keyOf,
  lastNameOf,
  stringIn,
  unwrap,
} from '../../script/syntax.js'
import { targetsIn } from '../../script/writes.js'
import type { Sources } from '../imports/sources.js'
import { bindingOf, readsOf } from './variables.js'

/** What may become of a function, other than being called. `lost` is any place where it cannot be followed. */
export type Fate = 'text' | 'lost'

/** The keys that lead from a value to the function. */
type Path = readonly string[]

/** An expression that has the function at `path`. For a script's program, the path begins with the name of an export. */
interface Place {
  readonly node: Node
  readonly script: Script
  readonly path: Path
}

type Step = Place | Fate

/** In a path, these stand for any item of a list, and for what a function returns. */
const ITEM = '[]'
const RESULT = '()'
/** At the end of a path, this stands for what a package made of the function, which may be its text. */
const MADE = '?'
const LONGEST_PATH = 4
const ITERATES = ['map', 'flatMap', 'forEach']
const KEEP_ITEMS = ['filter', 'slice', 'concat', 'sort', 'toSorted', 'reverse', 'toReversed']
/** Each turns its argument into a string, or for `replace` what its callback returns. */
const MAKE_TEXT = ['btoa', 'encodeURIComponent', 'raw', 'replace', 'replaceAll']

export const hasSource = (node: Node): boolean =>
  isFunction(node) || node.type === 'ClassDeclaration' || node.type === 'ClassExpression'

/** The text of a list has that of its items, and the text of an object has none. */
const showsInText = (path: Path): boolean => path.every((key) => key === ITEM)

const isMade = (path: Path): boolean => path.at(-1) === MADE

const exportedAt = (script: Script, path: Path): Place => ({ node: script.program, script, path })

const exportNamesOf = weakMemo(
  (script: Script) => new Map([...script.exports().named].map(([name, binding]) => [binding, name])),
)

function intoVariable(binding: Binding | undefined, script: Script, path: Path): Step[] {
  if (!binding) return ['lost']
  const name = exportNamesOf(script).get(binding)
  const reads = readsOf(binding, script).map((node) => ({ node, script, path }))
  return name === undefined ? reads : [...reads, exportedAt(script, [name, ...path])]
}

/** A declared name gets the part of the value that its keys lead to. */
const intoPattern = (pattern: Node | undefined, script: Script, path: Path): Step[] =>
  targetsIn(pattern).flatMap((target) => {
    const binding = target.type === 'Identifier' ? bindingOf(target, script) : undefined
    const keys = binding?.name === target ? binding.keys : []
    const rest = path.slice(pattern?.type === 'ArrayPattern' ? 1 : keys.length)
    return keys.every((key, index) => key === path[index]) ? intoVariable(binding, script, rest) : []
  })

function intoImport({ node, script, path }: Place): Step[] {
  switch (node.type) {
    case 'ImportDeclaration':
      return node.specifiers.flatMap(({ local }) => intoPattern(local, script, path))
    case 'ExportAllDeclaration':
      return [exportedAt(script, path)]
    case 'ExportNamedDeclaration':
      return node.specifiers.flatMap((each) => {
        const name = keyOf(each.exported, false) ?? ''
        if (each.type !== 'ExportSpecifier') return exportedAt(script, [name, ...path])
        return keyOf(each.local, false) === path[0] ? exportedAt(script, [name, ...path.slice(1)]) : []
      })
    default:
      return [{ node, script, path }]
  }
}

const intoImporters = (file: string, path: Path, sources: Sources): Step[] =>
  sources.importersOf(file).flatMap((importer) => {
    const script = sources.modules.scriptAt(importer)
    if (!script) return ['lost']
    return script
      .imports()
      .filter(({ specifier }) => sources.scriptBehind(specifier, importer) === sources.realPathOf(file))
      .flatMap(({ node }) => intoImport({ node, script, path }))
  })

/** `callee` is given the value as its argument at `position`. */
function intoParameter({ node: callee, script, path }: Place, position: number, sources: Sources): Step[] {
  if (SERIALIZERS.includes(lastNameOf(callee) ?? '') && !isMade(path)) return ['text']
  return originsOf(callee, script.scopeOf(callee), sources.modules).flatMap(({ node, scope }): Step[] => {
    if (!isFunction(node)) return ['lost']
    const rest = node.params.findIndex(({ type }) => type === 'RestElement')
    if (rest >= 0 && position >= rest) return intoPattern(node.params[rest], scope.script, [ITEM, ...path])
    return intoPattern(node.params[position], scope.script, path)
  })
}

/** Where a function of the language or of a package may put its argument. */
function throughCall(call: CallNode, { node, script, path }: Place, sources: Sources): Step[] {
  const { callee } = call
  const name = lastNameOf(callee) ?? ''
  const owner = isMember(callee) ? callee.object : undefined
  const gives = (...keys: string[]): Step[] => [{ node: call, script, path: keys }]
  const hasReplacer = name === 'stringify' && !!call.arguments[1] && isFunction(call.arguments[1])
  if (isMade(path)) return gives(MADE)
  if (owner && lastNameOf(owner) === 'Object' && name !== 'keys' && path.length) {
    if (name === 'values') return gives(ITEM, ...path.slice(1))
    return name === 'entries' ? gives(ITEM, ITEM, ...path.slice(1)) : gives(...path)
  }
  if (name === 'concat')
    return owner && stringIn(owner) !== undefined ? ['text'] : gives(...(path[0] === ITEM ? path : [ITEM, ...path]))
  // `replace` calls a function that it is given.
  const written = name.startsWith('replace') ? path[0] === RESULT && showsInText(path.slice(1)) : showsInText(path)
  if (hasReplacer || (MAKE_TEXT.includes(name) && written)) return ['text']
  const { source } = definitionOf(callee, script.scopeOf(callee), sources.modules)
  return source.kind === 'import' && call.arguments[0] === node && !TRANSPARENT_CALLS.has(name) ? gives(MADE) : []
}

function intoCall(call: CallNode, place: Place, sources: Sources): Step[] {
  const { node, script, path } = place
  const { callee } = call
  if (callee === node) return path[0] === RESULT ? [{ node: call, script, path: path.slice(1) }] : []
  // As in `Function.prototype.toString.call(…)`.
  if (isMember(callee) && lastNameOf(callee.object) === 'toString') return ['text']
  const steps = intoParameter({ node: callee, script, path }, (call.arguments as Node[]).indexOf(node), sources)
  return steps.includes('lost') ? [...steps, ...throughCall(call, place, sources)] : steps
}

function intoMember(member: Node, { script, path }: Place, sources: Sources): Step[] {
  const key = lastNameOf(member)
  if (showsInText(path) && (key === 'toString' || key === 'join')) return ['text']
  const call = script.parentOf(member) as Node
  if (path[0] === ITEM && KEEP_ITEMS.includes(key ?? '') && isCall(call)) return [{ node: call, script, path }]
  const [callback] = path[0] === ITEM && ITERATES.includes(key ?? '') && isCall(call) ? call.arguments : []
  if (callback) return intoParameter({ node: callback, script, path: path.slice(1) }, 0, sources)
  const mayLead = path.length > 0 && (key === undefined || path[0] === ITEM || path[0] === key)
  return mayLead ? [{ node: member, script, path: path.slice(1) }] : []
}

function intoAssigned(target: Node, script: Script, path: Path): Step[] {
  if (!isMember(target)) return intoPattern(target, script, path)
  const key = lastNameOf(target) ?? ITEM
  const owner = lastNameOf(target.object)
  if (owner === 'exports') return [exportedAt(script, [key, ...path])]
  if (owner === 'module' && key === 'exports') return [exportedAt(script, path)]
  return ['lost', ...intoPattern(target.object, script, [key, ...path])]
}

/** Whether the child of a template string or of an element stands inside a `<script>`. */
function isInScript(node: Node, parent: Node): boolean {
  if (parent.type === 'JSXElement') return isScriptTag(parent.openingElement.name)
  if (parent.type !== 'TemplateLiteral') return false
  const before = parent.quasis.filter(({ start }) => (start as number) < (node.start as number))
  const text = before.map(({ value }) => value.raw).join('')
  return text.lastIndexOf('<script') > text.lastIndexOf('/script')
}

const isScriptTag = (name: Node): boolean => name.type === 'JSXIdentifier' && name.name === 'script'

function intoParent(parent: Node, place: Place, sources: Sources): Step[] {
  const { node, script, path } = place
  const onTo = (next: Node | undefined, ...keys: string[]): Step[] =>
    next ? [{ node: next, script, path: [...keys, ...path] }] : []
  if (isCall(parent)) return intoCall(parent, place, sources)
  if (isMember(parent)) return parent.object === node ? intoMember(parent, place, sources) : []
  switch (parent.type) {
    case 'TemplateLiteral':
    case 'JSXElement':
      return showsInText(path) || (isMade(path) && isInScript(node, parent)) ? ['text'] : []
    case 'BinaryExpression':
      return showsInText(path) && parent.operator === '+' ? ['text'] : []
    case 'AssignmentExpression':
      if (parent.operator === '+=') return isMade(path) ? [] : ['text']
      return [...intoAssigned(parent.left, script, path), ...onTo(parent)]
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? onTo(parent) : []
    case 'ClassProperty':
      return onTo(parent)
    case 'ClassBody':
      return 'static' in node && node.static && 'key' in node
        ? onTo(script.parentOf(parent), keyOf(node.key, false) ?? ITEM)
        : []
    case 'VariableDeclarator':
      return intoPattern(parent.id, script, path)
    case 'AssignmentPattern':
      return intoPattern(parent.left, script, path)
    case 'ForOfStatement': {
      const { left } = parent
      return intoPattern(left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left, script, path.slice(1))
    }
    case 'ObjectProperty':
      return onTo(script.parentOf(parent), keyOf(parent.key, parent.computed) ?? ITEM)
    case 'ObjectExpression':
      return node.type === 'ObjectMethod' ? onTo(parent, keyOf(node.key, node.computed) ?? ITEM) : onTo(parent)
    case 'ArrayExpression':
      return node.type === 'SpreadElement' ? onTo(parent) : onTo(parent, ITEM)
    case 'ReturnStatement':
      return onTo(script.nodesAround(parent.start as number, parent.end as number).findLast(isFunction), RESULT)
    case 'ArrowFunctionExpression':
      return onTo(parent, RESULT)
    case 'JSXAttribute': {
      const { name } = script.parentOf(parent) as Extract<Node, { type: 'JSXOpeningElement' }>
      if (isScriptTag(name) && isMade(path)) return ['text']
      if (name.type === 'JSXIdentifier' && script.roleOf(name) !== 'read') return []
      return intoParameter({ node: name, script, path: [`${parent.name.name}`, ...path] }, 0, sources)
    }
    case 'ExportDefaultDeclaration':
      return [exportedAt(script, ['default', ...path])]
    case 'ExportSpecifier':
      return [exportedAt(script, [keyOf(parent.exported, false) ?? '', ...path])]
    case 'NewExpression':
      return parent.callee === node ? [] : ['lost']
    case 'ConditionalExpression':
    case 'LogicalExpression':
    case 'SpreadElement':
      return onTo(parent)
    default:
      return unwrap(parent) === parent ? [] : onTo(parent)
  }
}

/** The name of a declaration belongs to the scope around it, and that of an expression to its own. */
function intoOwnName(parent: Node, { node, script, path }: Place): Step[] {
  const name = hasSource(node) && 'id' in node && node.id && lastNameOf(node.id)
  if (!name) return []
  return intoVariable(lookUp(script.scopeOf(node.type.endsWith('Declaration') ? parent : node), name), script, path)
}

/** To follow its exports, every file of the package has to be read. */
export function fatesOf(start: Node, home: Script, sources: Sources, followsExports: boolean): Set<Fate> {
  const fates = new Set<Fate>()
  const seen = new Map<Node, Set<string>>()
  const pending: Step[] = [{ node: start, script: home, path: [] }]
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (typeof step === 'string' || step.path.length > LONGEST_PATH) {
      fates.add(typeof step === 'string' ? step : 'lost')
      continue
    }
    const { node, script, path } = step
    const paths = seen.get(node) ?? new Set()
    if (paths.has(path.join())) continue
    seen.set(node, paths.add(path.join()))
    const parent = script.parentOf(node)
    if (parent) pending.push(...intoOwnName(parent, step), ...intoParent(parent, step, sources))
    else if (followsExports) pending.push(...intoImporters(script.path, path, sources))
  }
  return fates
}
