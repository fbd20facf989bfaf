// An EJS or Eta template, whose tags are read as one script.
import type { Node } from '@babel/types'
import { attempt } from '../../../values/custom.js'
import type { SourceFile } from '../../project/files.js'
import { type Engine, splitEmbedded } from '../../scan/markup/embedded.js'
import type { Modules } from '../../script/modules.js'
import { type Script, scriptOf } from '../../script/script.js'
import { everyNode, isCall, isMember, lastNameOf } from '../../script/syntax.js'
import { LINK_FUNCTION } from '../imports/table-module.js'
import { holeOf } from '../script/hole.js'
import { giveUp } from '../site.js'
import type { Template, TemplateCall } from './types.js'

/** The names of the object that holds a template's variables. */
const HOLDERS = ['it', 'locals']
/** These mean what a call needs only if the template does not declare or assign them. */
const NEEDED = [...HOLDERS, 'String', 'Number', 'BigInt']

/** The code of a tag that writes a value is laid out as `;0, code`, one character into the tag. */
function writtenByTags({ program }: Script): Map<number, Node> {
  const written = new Map<number, Node>()
  for (const node of everyNode(program)) {
    if (node.type === 'SequenceExpression' && node.expressions.length === 2)
      written.set((node.start as number) - 1, node.expressions[1] as Node)
  }
  return written
}

function callOf(node: Node | undefined, script: Script): TemplateCall[] {
  if (!node || !isCall(node) || lastNameOf(node.callee) !== LINK_FUNCTION) return []
  const { callee } = node
  const [name] = node.arguments
  if (name?.type !== 'StringLiteral') return []
  if (isMember(callee) && !(callee.object.type === 'Identifier' && HOLDERS.includes(callee.object.name))) return []
  // The program, a statement, the pair of `0` and the call, and the call.
  const isUnconditional = script.nodesAround(node.start as number, node.end as number).length === 4
  const quote = script.codeOf(name)[0] as string
  return [{ callee: script.codeOf(callee), name: name.value, quote, isUnconditional }]
}

function mayHideFunction(script: Script, calls: readonly TemplateCall[]): boolean {
  const isCalled = (name: Node): boolean => {
    const member = script.parentOf(name) as Node
    const callee = isMember(member) && member.property === name ? member : name
    const call = script.parentOf(callee) as Node
    return isCall(call) && call.callee === callee
  }
  const isSet = (name: string): boolean =>
    script.identifiers(name).some((each) => ['declaration', 'write'].includes(script.roleOf(each)))
  const isUsed = (name: string): boolean =>
    !HOLDERS.includes(name) || calls.some(({ callee }) => callee.startsWith(name))
  return NEEDED.filter(isUsed).some(isSet) || !script.identifiers(LINK_FUNCTION).every(isCalled)
}

export function readEmbedded(file: SourceFile, engine: Engine, modules: Modules): Template {
  const { script: code, tags } = attempt(() => splitEmbedded(file.text, engine)) ?? giveUp('the file cannot be parsed')
  const script = scriptOf(file, { code, start: 0, dialect: 'js' })
  const written = writtenByTags(script)
  const escaping = new Set(tags.filter(({ value, mayBeMarkup }) => value && !mayBeMarkup).map(({ start }) => start))
  const nodeIn = (start: number): Node | undefined => (escaping.has(start) ? written.get(start) : undefined)
  const calls = tags.flatMap(({ start }) => callOf(nodeIn(start), script))
  return {
    language: 'embedded',
    tags,
    calls,
    mayHideFunction: mayHideFunction(script, calls),
    holeOf({ start, end }) {
      const node = nodeIn(start)
      if (!node) return undefined
      // A mark such as that of `-%>` trims the text around the tag, and a comment would be dropped.
      const rest = file.text.slice(start, node.start as number) + file.text.slice(node.end as number, end)
      if (rest.replace(/\s/g, '') !== '<%=%>') giveUp('a tag in it holds more than a value')
      // Eta writes the word for `undefined`, as `String` does.
      return holeOf(node, { script, modules }, engine === 'ejs')
    },
    wrap: (call) => `<%= ${call} %>`,
  }
}
