// The paths in a script's strings, less those that the syntax tree shows to be no links.
import type { JSXElement, NewExpression, Node } from '@babel/types'
import { FILE_FUNCTIONS, FILE_MODULES, FOLDER_VALUE, SEARCHING_METHODS } from '../../presets/not-links.js'
import { definitionOf } from '../../script/definition.js'
import { codeOf, type Scope } from '../../script/scope.js'
import { type CallNode, isMember, lastNameOf, operandsOf, rangeOf, unwrap } from '../../script/syntax.js'
import { mask } from '../markup/html.js'
import { addPathsIn, type PathString, readsAsPath } from '../path-strings.js'
import { HOLE, optionsOf } from '../value.js'
import { layOut, literalTextOf } from './strings.js'
import { toUrl } from './url.js'
import type { ScriptJob } from './walk.js'

/** A slash that may begin a path. That of a closing tag does not, but that of a Link header does. */
const MAY_HOLD_PATH = /(?<![<\w])\/[^\s>]|>; ?rel=/

/** The arguments of a call that are the paths of files or modules, or text to search for. */
export function argumentsNotLinked(call: CallNode | NewExpression, scope: Scope, { tracer }: ScriptJob): Node[] {
  const { callee, arguments: args } = call
  const name = lastNameOf(callee) ?? ''
  if (callee.type === 'Import' || name === 'RegExp') return args
  if (name === 'URL') return args[1]?.type === 'MemberExpression' && args[1].object.type === 'MetaProperty' ? args : []
  // `router.replace(path)` has one argument, or options.
  const isNavigation = name === 'replace' && (!args[1] || args[1].type === 'ObjectExpression')
  if (isMember(callee) && SEARCHING_METHODS.test(name)) return isNavigation ? [] : args.slice(0, 1)
  if (isMember(callee) && callee.object.type === 'MetaProperty') return args
  const { source, keys } = definitionOf(callee, scope, tracer.modules)
  if (source.kind === 'import') return FILE_MODULES.test(source.from) ? args : []
  return source.kind === 'global' && FILE_FUNCTIONS.test([source.name, ...keys].join('.')) ? args : []
}

/** For a literal, a template or a sum, which may be a path or have some in its text. `isAccountedFor` is asked only if it may. */
export function addPathsOfString(
  node: Node,
  scope: Scope,
  job: ScriptJob,
  mayBe: PathString['mayBe'],
  isAccountedFor: () => boolean,
): void {
  const operands = operandsOf(node)
  const literal = operands.map((operand) => literalTextOf(operand, HOLE)).join('')
  if (!MAY_HOLD_PATH.test(literal) || isAccountedFor()) return
  if (!readsAsPath(literal)) {
    const laidOut = layOut(operands, scope, job, false)
    addPathsIn(job.reading, { file: job.file, masked: mask(laidOut), start: laidOut.start }, mayBe)
    return
  }
  const first = node.type === 'TemplateLiteral' ? node.expressions[0] : operands[0]
  if (literal[0] === HOLE && first && FOLDER_VALUE.test(codeOf(unwrap(first), scope))) return
  for (const url of optionsOf(toUrl(node, scope, job)))
    if (url.kind === 'text' && readsAsPath(url.text)) job.reading.paths.push({ url, at: node.start as number, mayBe })
}

/** A path in an element's text that follows a placeholder, as in `<p>{site}/verify</p>`. */
export function addPathsOfChildren(
  children: JSXElement['children'],
  { file, code, codeStart, reading }: ScriptJob,
): void {
  const first = children.findIndex((child, index) => index > 0 && child.type === 'JSXText' && child.value[0] === '/')
  if (first < 0) return
  const rest = children.slice(first - 1)
  const masked = rest.map((child) => {
    const { start, end } = rangeOf(child)
    if (child.type === 'JSXText') return code.slice(start - codeStart, end - codeStart)
    return (child.type === 'JSXExpressionContainer' ? HOLE : ' ').repeat(end - start)
  })
  addPathsIn(reading, { file, masked: masked.join(''), start: rest[0]?.start as number })
}
