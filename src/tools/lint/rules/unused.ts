// The routes that nothing links to. Whatever may be a link counts as one.
import type { Node } from '@babel/types'
import { hostOf } from '../../../match/host.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { attempt } from '../../../values/custom.js'
import { describeAddress } from '../../address-text.js'
import { isScript, type SourceFile } from '../../project/files.js'
import { namedLinkOf } from '../../scan/named-link.js'
import { HOLE, type Holder, LOGIC, optionsOf, textsOf } from '../../scan/value.js'
import { scriptOf } from '../../script/script.js'
import { byStart, everyNode, isCall, keyOf, stringIn } from '../../script/syntax.js'
import { acceptsAny } from '../resolve/methods.js'
import type { Project } from '../resolve/project.js'
import { mayBe } from '../resolve/written-url.js'
import type { Verdict } from './rule.js'

const ANYONE: Holder = { role: 'unknown' }
const LEADING_HOLES = new RegExp(`^${HOLE}+(?=/.*\\w)`)
// As in `onclick="location = '/new'"`, or in a string of HTML.
const QUOTED_PATH = /["'`](\/\w[^"'`\s]*)/g

/** A name and the link function that `export --functions` writes for it are the same in this form. */
const squeezed = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase()

/** A hole in front may be an origin, or the start of the path. With no word after it, the text may be anything else. */
const withoutFront = (text: string): string[] =>
  LEADING_HOLES.test(text) ? ['', `/${HOLE}`].map((front) => text.replace(LEADING_HOLES, front)) : [text]

function withoutOrigin(text: string, origin: string): string {
  const host = hostOf(text)
  if (!host) return text
  const path = text.slice(text.indexOf('//') + 2).replace(/^[^/?#]*\/?/, '/')
  // With no origin in the base, any host may be the app's, but a path of holes alone says nothing.
  const isOwn = origin ? `.${host}`.endsWith(`.${hostOf(origin)}`) : /^[^?#]*\w/.test(path)
  return isOwn ? path : text
}

function findUnused({ state, routes, names, paths, scans, usesOf }: Project): CompiledRoute[] {
  const used = new Set<string>()
  const patterns = new Set<string>()
  const called = new Set<string>()
  let hasComputedName = false

  function markPath(text: string, methods?: readonly string[]): void {
    const local = withoutOrigin(text, state.base.origin)
    // Each branch of a template's logic may be a path of its own.
    const forms = local.includes(LOGIC) ? [...local.split(LOGIC), local.replaceAll(LOGIC, '')] : [local]
    for (const form of forms.flatMap(withoutFront)) {
      const location = paths.locate(form)
      if (!location) continue
      const { possible, catchAlls } = paths.destinationsOf(location.below ?? location.url.path, 'all')
      for (const route of [...possible, ...catchAlls]) {
        if (!methods || acceptsAny(route, methods)) used.add(route.name)
      }
    }
  }

  function markName(name: string, holder = ANYONE): void {
    if (!name.replaceAll(HOLE, '')) return
    for (const prefix of names.prefixesOf(holder)) (name.includes(HOLE) ? patterns : used).add(prefix + name)
  }

  for (const scan of scans) {
    const uses = usesOf(scan)
    for (const { url, methods, mayOverride } of uses) {
      for (const text of textsOf(url)) markPath(text, mayOverride ? undefined : methods)
    }
    const judged = new Set(uses.flatMap(({ url }) => textsOf(url)))
    const given = scan.calls.flatMap(({ args: [first] }) => (first ? textsOf(first) : []))
    for (const text of [...scan.attributes, ...given, ...scan.strings, ...scan.mentions]) {
      // A slash and holes alone are as likely a fraction or a file.
      if (!judged.has(text) && (text === '/' || /\w/.test(text))) markPath(text)
      for (const [, quoted] of text.matchAll(QUOTED_PATH)) if (!judged.has(quoted as string)) markPath(quoted as string)
    }
    for (const call of scan.calls) {
      if (call.name === 'isCurrent') continue
      const link = namedLinkOf(call, false)
      // A call that could not be traced to a table may still be a link.
      const name = link?.name ?? call.args[0]
      for (const text of name ? textsOf(name) : []) markName(text, link && call.holder)
      hasComputedName ||= !!link && optionsOf(link.name).some(({ kind }) => kind !== 'text')
    }
    for (const text of scan.mentions) markName(text)
    for (const name of scan.called) called.add(squeezed(name))
  }
  if (hasComputedName) for (const { strings } of scans) for (const text of strings) markName(text)

  // A form with no action goes to its own page, which may be any.
  const hasPlainForm = scans.some((scan) => scan.hasPlainForm)
  const pages = new Set(
    hasPlainForm ? routes.filter((route) => acceptsAny(route, ['GET'])).map(({ spec }) => spec) : [],
  )
  const computed = [...patterns]
  const isLinked = ({ name }: CompiledRoute): boolean =>
    used.has(name) || called.has(squeezed(name)) || computed.some((pattern) => mayBe(pattern, name))
  return routes.filter((route) => !isLinked(route) && !(pages.has(route.spec) && acceptsAny(route, ['POST'])))
}

/** The nodes right inside this one that may spell a route's name: in a call, as a key, or in a manifest. */
function namesUnder(node: Node): Node[] {
  if (isCall(node)) return node.arguments.filter((arg) => stringIn(arg) !== undefined)
  if (node.type === 'ArrayExpression') return node.elements.flatMap((item) => (item && stringIn(item) ? item : []))
  if (node.type !== 'ObjectProperty' || node.computed) return []
  return stringIn(node.key) === 'name' ? [node.value] : [node.key]
}

/** Where each word that may be a name first stands in a table's module or manifest. */
function offsetsOfNames({ path, text }: SourceFile): Map<string | undefined, number> {
  // JSON is an expression, and not a statement.
  const front = isScript(path) ? '' : '0,'
  const script = attempt(() => scriptOf({ path, text: front + text }))
  const names = (script ? everyNode(script.program) : []).flatMap(namesUnder).sort(byStart)
  return new Map(names.reverse().map((node) => [keyOf(node, false), (node.start as number) - front.length]))
}

/** Each verdict stands where the table's file has the name, or failing that its last part. */
export function unused(project: Project, file: SourceFile): { verdict: Verdict; at: number }[] {
  const offsets = offsetsOfNames(file)
  return findUnused(project).map((route) => {
    const endings = route.name.split('.').map((_, index, parts) => parts.slice(index).join('.'))
    const at = endings.map((ending) => offsets.get(ending)).find((offset) => offset !== undefined) ?? 0
    return { verdict: { rule: 'unused', message: `nothing links to ${describeAddress(route)}` }, at }
  })
}
