// The edits that give a route another name and change nothing else, or the reason why there are none.
import { show } from '../../errors.js'
import type { Linter } from '../lint/linter.js'
import { isGenerated } from '../project/generated.js'
import { everyNode } from '../script/syntax.js'
import { aliasesOfLinks, mayCallLink } from './aliases.js'
import { computedAliasCalls, computedLinks } from './computed.js'
import { computedImportsIn } from './computed-imports.js'
import { type Context, isSilenced, OVERRULE, scriptAt, scriptsWhere, spanOf } from './context.js'
import type { Declaration } from './declarations.js'
import { ADDS_ITEM } from './known-calls.js'
import { decidingSlots, isPattern, type Mention, meaningsOf, meantIn, mentionsOf } from './mentions.js'
import { TYPES_WITH_NAMES } from './name-types.js'
import { nameUses } from './name-uses.js'
import { CHECKS, type Change } from './refusals.js'
import { isOnTable } from './slots.js'
import { type Edit, keyOfSpan, type Span } from './span.js'
import { type Unread, unreadFault } from './unread.js'

/** Its message is a whole sentence for the user. */
export class Refusal extends Error {}

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u

/** Whether it is worth looking for the name among the keys of objects, which takes a parse of many files. */
export const mayHaveKeys = ({ call }: Declaration, { linter }: Context): boolean =>
  !call?.name ||
  linter.files().some((file) => ['name]', ...TYPES_WITH_NAMES].some((sign) => linter.textOf(file).includes(sign)))

/** The quote of the file's first string. */
function quoteIn(file: string, { linter }: Context): string {
  const program = scriptAt(file, linter)?.program
  const starts = (program ? everyNode(program) : []).flatMap(({ type, start }) =>
    type === 'StringLiteral' ? (start as number) : [],
  )
  return linter.textOf(file)[starts.reduce((a, b) => Math.min(a, b), Infinity)] ?? "'"
}

function editOf(mention: Mention, name: string, context: Context): Edit {
  const { file, start, end, form, written } = mention
  if (form === 'quoted') return { file, start, end, text: name }
  const quote = quoteIn(file, context)
  const key = IDENTIFIER.test(name) ? name : quote + name + quote
  return { file, start, end, text: form === 'shorthand' ? `${key}: ${written}` : key }
}

/** `true` if the mention is to be rewritten, `false` if it is something else, or else why that is not certain. */
function judge(mention: Mention, { declaration, computed, aliases, uses }: Change, context: Context): boolean | string {
  const { written, isLost, isText, exits } = mention
  const givenTo = exits.flatMap(({ call }) => call?.callee ?? [])
  const what = `${show(written)} at ${context.where(mention)}`
  if (mention.isUnreadable) return `${what} is in a file that cannot be parsed`
  // A call that looks like a declaration and made none is some other `get` or `post`.
  const slots = decidingSlots(mention).map((slot) => ({ slot, meant: meantIn(slot, written, context) }))
  const ours = slots.filter(({ meant }) => meant.includes(declaration))
  const sure = ours.filter(({ slot, meant }) => !slot.isDoubtful && meant.length === 1)
  if (sure.length) {
    const isShared = isText || isLost || slots.some(({ meant }) => meant.length !== 1 || meant[0] !== declaration)
    return isShared && !isSilenced(mention, context)
      ? `${what} is this route's name, but may be used as something else too`
      : true
  }
  if (isSilenced(mention, context) || isGenerated(context.linter.textOf(mention.file))) return false
  const isGivenToLink = aliases.length > 0 && exits.some((exit) => mayCallLink(exit, context.linter))
  const isWrapped =
    isGivenToLink ||
    [...aliases, ...computed.flatMap(({ wrappers }) => wrappers)].some((name) => givenTo.includes(name))
  // A table that was not loaded, and whose source does not show the name, may have taken it from ours.
  const mayHoldOurs = slots.some(
    ({ slot: { holder }, meant }) => !meant.length && holder.outline?.isOpen && !holder.outline.routes.has(written),
  )
  const mayReachLink = computed.length + aliases.length > 0 && (isLost || isWrapped)
  const isInUnknownList = givenTo.some((callee) => ADDS_ITEM.has(callee))
  const mayMeetName = (uses.isLoose && (isLost || mention.isCompared)) || (uses.isCompared && isInUnknownList)
  return ours.length || mayHoldOurs || mayReachLink || mayMeetName
    ? `${what} may mean this route, and cannot be followed; ${OVERRULE}`
    : false
}

/** With a second table that has the name, a call whose table is unknown may mean either. */
function rivalFault(mentions: readonly Mention[], rewritten: readonly Mention[], context: Context): string | undefined {
  const { tracer } = context.linter
  const isRival = (mention: Mention): boolean =>
    !/\.(test|spec)\.\w+$/.test(mention.file) &&
    !meaningsOf(mention, context).length &&
    mention.slots.some((slot) => slot.role === 'declaration' && isOnTable(slot, tracer))
  for (const rival of mentions.filter(isRival)) {
    const vague = rewritten.find(
      ({ written, slots }) =>
        written === rival.written && slots.every(({ role, holder }) => role !== 'declaration' && !holder.outline),
    )
    if (vague)
      return `${show(vague.written)} at ${context.where(vague)} may mean the route of another table, at ${context.where(rival)}`
  }
  return undefined
}

/** Each string that a name is compared with has to be among the edits, or be neither the old name nor the new one. */
function metFault({ uses }: Change, rewritten: readonly Mention[], context: Context): string | undefined {
  const isRewritten = ({ file, start, end }: Span): boolean =>
    rewritten.some((mention) => mention.file === file && start <= mention.start && mention.end <= end)
  const left = uses.met.find((each) => !isRewritten(each) && !isSilenced(each, context))
  if (!left) return undefined
  return left.isOld
    ? `${show(left.written)} at ${context.where(left)} may mean this route, and cannot be followed; ${OVERRULE}`
    : `a route's name is already compared with ${show(left.written)} at ${context.where(left)}`
}

function changeOf(from: Mention, newName: string, context: Context): Change | string {
  const { written } = from
  if (isPattern(written)) return 'it is a pattern; rename each of its routes'
  const [declaration, ...others] = meaningsOf(from, context)
  if (!declaration)
    return `no loaded route has this name; save its file if it is new, or else name its table's file under "uri-for-route" in package.json`
  if (others.length)
    return 'several routes have this name in their own tables; rename the one you mean at its declaration'
  if (!declaration.call) return 'it is not declared in the source of this project'
  const prefix = written.slice(0, written.length - declaration.name.length)
  const declared = `${show(declaration.name)} at ${context.where(declaration.call.name ?? declaration.call.method)}`
  if (!newName.startsWith(prefix))
    return `it is declared as ${declared}, and a group puts ${show(prefix)} in front; keep that part`
  const sibling = [...declaration.names].find((name) => !name.endsWith(written) && !written.endsWith(name))
  if (sibling) return `it shares its declaration with ${show(sibling)}; to rename both, rename ${declared}`
  const name = newName.slice(prefix.length)
  const renamed = (old: string): [string, string] => [old, old.slice(0, old.length - declaration.name.length) + name]
  const links = context.linter.files().flatMap((file) => context.linter.nameLinksOf(file))
  const names = new Map([...declaration.names].map(renamed))
  const aliases = aliasesOfLinks(context)
  return {
    declaration,
    name,
    names,
    links,
    computed: [...computedLinks(links, context), ...computedAliasCalls(aliases.calls, context)],
    aliases: aliases.labels,
    uses: nameUses(declaration, names, context),
  }
}

function editsOf(change: Change, unread: readonly Unread[], context: Context): Edit[] | string {
  const { declaration, names, links, computed, uses } = change
  const { linter } = context
  for (const check of CHECKS) {
    const fault = check(change, context)
    if (fault) return fault
  }
  const hasKeys = computed.length > 0 || uses.isCompared || mayHaveKeys(declaration, context)
  const declared = declaration.call?.name
  const mentions = [...names.keys()].flatMap((name) =>
    linter.files().flatMap((file) => mentionsOf(name, file, hasKeys || file === declared?.file, context)),
  )
  const verdicts = mentions.map((mention) => judge(mention, change, context))
  const rewritten = mentions.filter((_, index) => verdicts[index] === true)
  const isDeclaration = ({ file, slots }: Mention): boolean =>
    slots.some(({ role }) => role === 'declaration') &&
    (file === declaration.call?.method.file || !isGenerated(linter.textOf(file)))
  if (!rewritten.some(isDeclaration) && declaration.call && !verdicts.some((verdict) => typeof verdict === 'string'))
    return `its name is computed where it is declared, at ${context.where(declaration.call.method)}`
  // Whatever `lint` knows to be this name has to be among the edits.
  const places = new Set(mentions.filter((each, index) => verdicts[index] || isSilenced(each, context)).map(keyOfSpan))
  const missed = links.find((link) => {
    const { file, start, end } = link.constant ?? link
    const { written = '', call } = link
    const isOurs =
      names.has(written) && call && context.declarations.meantBy(written, call.holder).includes(declaration)
    const isPlain = linter.textOf(file).slice(start, end) === written
    return isOurs && (!isPlain || (link.constant && !places.has(keyOfSpan(link.constant))))
  })
  return (
    verdicts.find((verdict) => typeof verdict === 'string') ??
    (missed && `the name at ${context.where(missed)} is not one plain string that can be followed`) ??
    metFault(change, rewritten, context) ??
    rivalFault(mentions, rewritten, context) ??
    unreadFault(unread, change, context) ??
    rewritten.map((mention) => editOf(mention, names.get(mention.written) as string, context))
  )
}

/** The context as it would be with an ignore comment for each of the spans. */
function ignoring(spans: readonly Span[], context: Context): Context {
  const placesOf: Linter['placesOf'] = (file) => {
    const places = context.linter.placesOf(file)
    const isAmong = (start: number): boolean => spans.some((each) => each.file === file && each.start === start)
    return { ...places, isSilenced: (start) => isAmong(start) || places.isSilenced(start) }
  }
  return { ...context, linter: { ...context.linter, placesOf } }
}

/** A computed import can make any search fail, so the one at fault is found by trying the rename without it. */
function importToBlame(hasFault: (context: Context) => boolean, context: Context): Span | undefined {
  const { linter } = context
  const mayHaveOne = (file: string): boolean => linter.tracer.modules.vocabularyAt(file)?.hasUnnamedImport ?? true
  const imports = scriptsWhere(mayHaveOne, linter).flatMap((script) => computedImportsIn(script, linter).map(spanOf))
  const remainsWithout = (count: number): boolean => hasFault(ignoring(imports.slice(0, count), context))
  let [tooFew, enough] = [0, imports.length]
  if (!enough || remainsWithout(enough)) return undefined
  while (enough - tooFew > 1) {
    const count = Math.floor((tooFew + enough) / 2)
    if (remainsWithout(count)) tooFew = count
    else enough = count
  }
  return imports[tooFew]
}

/** Throws a `Refusal`. `obstacle` is a reason that the caller knows of. */
export function rename(
  from: Mention,
  newName: string,
  unread: readonly Unread[],
  obstacle: string | undefined,
  context: Context,
): Edit[] {
  if (newName === from.written) return []
  const tryIn = (each: Context): Edit[] | string => {
    const change = obstacle ?? changeOf(from, newName, each)
    return typeof change === 'string' ? change : editsOf(change, unread, each)
  }
  const edits = tryIn(context)
  if (typeof edits === 'string') {
    const blamed = importToBlame((each) => tryIn(each) === edits, context)
    const cause = blamed ? ` The computed import at ${context.where(blamed)} may load that code; ${OVERRULE}.` : ''
    throw new Refusal(`Cannot rename ${show(from.written)}: ${edits}.${cause}`)
  }
  return edits
}
