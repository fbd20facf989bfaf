// Completes a path in a link that is being typed. It reads the text before the cursor, since that may not parse.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Segment } from '../../spec/tokens.js'
import { catchAllsIn } from '../lint/resolve/catch-alls.js'
import { acceptsAny } from '../lint/resolve/methods.js'
import type { Table } from '../lint/resolve/project.js'
import { hasMadeUpName } from '../made-up.js'
import type { Completions } from './completion.js'
import { summaryOf } from './hover.js'

const REACH = 300
const IN_PATH =
  /(?:(?<![\w-])(href|src|to|(?:form)?action|hx-(?:get|post|put|patch|delete))\s*=\s*\{?|\b(fetch|redirect)\(\s*)['"`](\/(?!\/)[^'"`\s?#{}<>$]*)$/i

/** Gives `undefined` where any method may be sent. */
function methodsOf(sender: string): string[] | undefined {
  if (sender === 'FETCH') return undefined
  if (sender.endsWith('ACTION')) return ['GET', 'POST']
  return [sender.startsWith('HX-') ? sender.slice('HX-'.length) : 'GET']
}

const escaped = (text: string): string => text.replace(/[$}\\]/g, '\\$&')

/** An optional segment is left out. Each param is a stop of the snippet. */
function spelled({ segments }: CompiledRoute, base: string): { label: string; snippet: string } {
  const kept = segments.filter(({ whole }) => !whole?.optional)
  const spell = (text: (literal: string) => string, param: (name: string, index: number) => string): string => {
    const segmentText = ({ texts, slots }: Segment): string =>
      texts.reduce((all, literal, at) => {
        const slot = slots[at]
        return all + text(literal) + (slot ? param(slot.splat < 0 ? `:${slot.name}` : slot.name, slot.index) : '')
      }, '/')
    return text(base) + (kept.map(segmentText).join('') || '/')
  }
  return {
    label: spell(String, (name) => name),
    snippet: spell(escaped, (name, index) => `\${${index + 1}:${escaped(name)}}`),
  }
}

export function pathCompletionsAt(text: string, offset: number, table: () => Table): Completions | undefined {
  const [, attribute, sender = attribute, typed] = IN_PATH.exec(text.slice(Math.max(0, offset - REACH), offset)) ?? []
  if (!sender || !typed) return undefined
  const { routes, state } = table()
  const methods = methodsOf(sender.toUpperCase())
  const addresses = routes.flatMap(addressesOf).filter(({ moved, regexp }) => !moved && !regexp)
  const catchAlls = catchAllsIn(addresses)
  const items = new Map<string, Completions['items'][number]>()
  for (const address of addresses) {
    if (catchAlls.has(address) || (methods && !acceptsAny(address, methods))) continue
    const { label, snippet } = spelled(address, state.base.path)
    const detail = hasMadeUpName(address) ? summaryOf(address) : `${address.name}: ${summaryOf(address)}`
    if (!items.has(label)) items.set(label, { label, detail, text: label, snippet })
  }
  const rest = /^[\w/.:~%@-]*(?=['"`?#])/.exec(text.slice(offset, offset + REACH))?.[0] ?? ''
  return { kind: 'path', start: offset - typed.length, end: offset + rest.length, items: [...items.values()] }
}
