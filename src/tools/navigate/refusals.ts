// What stops a rename apart from the strings that spell the name. Each check gives the reason, or nothing.
import { show } from '../../errors.js'
import { nearestCopy } from '../../hono/request/copies.js'
import type { CompiledRoute } from '../../spec/route.js'
import { append, emptyState } from '../../table/state.js'
import type { Link } from '../lint/linter.js'
import { mayBe } from '../lint/resolve/written-url.js'
import { isScript } from '../project/files.js'
import { HOLE } from '../scan/value.js'
import type { ComputedLink } from './computed.js'
import { type Context, isSilenced, OVERRULE, scriptAt } from './context.js'
import { type Declaration, lineageOf } from './declarations.js'
import { meaningsOf, meantIn, mentionsOf, patternsIn } from './mentions.js'
import type { NameUses } from './name-uses.js'

export interface Change {
  readonly declaration: Declaration
  /** The new name as it will be declared. */
  readonly name: string
  /** The route's name in each of its tables, and what that becomes. */
  readonly names: ReadonlyMap<string, string>
  /** Every link by name in the project. */
  readonly links: readonly Link[]
  readonly computed: readonly ComputedLink[]
  /** The other names of the link functions. */
  readonly aliases: readonly string[]
  /** What the app does with the name of a request's route. */
  readonly uses: NameUses
}

type Check = (change: Change, context: Context) => string | undefined

const badName: Check = ({ name, declaration: { call, name: old } }, { linter, declarations }) => {
  // These would need an escape in some kind of string or template.
  if (!/^[^/]/.test(name) || /[\s'"`\\<>{}%&*\p{Cc}]/u.test(name) || name === '__proto__')
    return 'a new name cannot be empty, start with a slash, or have spaces, quotes or any of \\ < > { } % & *'
  const method = declarations.now(call?.method)
  const isKey = method && linter.textOf(method.file).startsWith('add', method.start)
  return isKey && [old, name].some((each) => /^(0|[1-9]\d*)$/.test(each))
    ? 'a key that is an integer comes first in an object, so the order of the routes would change'
    : undefined
}

const takenName: Check = ({ declaration, names, uses }, context) => {
  const { declarations, linter } = context
  const wanted = new Set(declaration.served.map(({ name }) => names.get(name)))
  const taken = declarations.served.find(({ name }) => wanted.has(name))
  if (taken) return `the name ${show(taken.name)} is taken`
  // A table that was not loaded may extend one that was, as an app does with its inline routes.
  for (const [old, name] of names) {
    for (const mention of linter.files().flatMap((file) => mentionsOf(name, file, uses.isCompared, context))) {
      const extendsOurs = mention.slots.some(({ role, call }) => {
        const holder = role === 'declaration' && call ? linter.tracer.trace(call.node, call.scope) : undefined
        return holder?.outline?.routes.has(old) && declarations.meantBy(old, holder).includes(declaration)
      })
      // A test that no route passes now would begin to pass.
      const isAwaited =
        !meaningsOf(mention, context).length &&
        mention.slots.some(
          ({ role, holder, isDoubtful }) =>
            role === 'check' && !isDoubtful && declarations.meantBy(old, holder).includes(declaration),
        )
      if (isAwaited && !isSilenced(mention, context))
        return `a route's name is already compared with ${show(name)} at ${context.where(mention)}`
      if (extendsOurs) return `the name ${show(name)} is taken at ${context.where(mention)}`
    }
  }
  return undefined
}

/** The old name for which a pattern's result changes. A `${…}` in the pattern may be any text. */
function flippedBy(pattern: string, names: Change['names']): string | undefined {
  const start = pattern.slice(0, -1).replace(/\$\{[^}]*\}/g, HOLE)
  const startsOf = (name: string): string[] =>
    Array.from({ length: name.length + 1 }, (_, length) => name.slice(0, length))
  const flips = ([old, name]: [string, string]): boolean =>
    [...startsOf(old), ...startsOf(name)].some(
      (each) => mayBe(start, each) && old.startsWith(each) !== name.startsWith(each),
    )
  return [...names].find(flips)?.[0]
}

const movedInPattern: Check = ({ declaration, names, links, computed, aliases }, context) => {
  const isWanted = (pattern: string): boolean => flippedBy(pattern, names) !== undefined
  for (const mention of context.linter.files().flatMap((file) => patternsIn(file, isWanted, context))) {
    const { written, slots, isLost, exits } = mention
    const start = written.slice(0, -1)
    const flipped = [...names].filter(([old, name]) => old.startsWith(start) !== name.startsWith(start))
    const old = flipped.find(([each]) => slots.some((slot) => meantIn(slot, each, context).includes(declaration)))?.[0]
    const isGivenToAlias = exits.some(({ call }) => call && aliases.includes(call.callee))
    const mayBeUsed = isGivenToAlias || (isLost && computed.length + aliases.length > 0)
    if (old === undefined && (!mayBeUsed || isSilenced(mention, context))) continue
    const direction = (old ?? flippedBy(written, names))?.startsWith(start) ? 'out of' : 'into'
    return `the new name would move the route ${direction} the pattern ${show(written)} at ${context.where(mention)}`
  }
  const built = links.find(
    (link) =>
      link.written?.includes(HOLE) &&
      link.written.endsWith('*') &&
      isWanted(link.written) &&
      !isSilenced(link, context),
  )
  return (
    built && `the pattern at ${context.where(built)} is computed, and may cover only one of the two names; ${OVERRULE}`
  )
}

const TEXT_TEST = /([\w$.?]*)\.(startsWith|endsWith|includes)\(\s*(['"`])(.*?)\3/g

/** `TEXT_TEST` is tried at every word of a text, so it is run only on those that have its method. */
const HAS_TEXT_TEST = /\.(startsWith|endsWith|includes)\(/

/** As in `route.name.startsWith('admin.')`, which is a guard written by hand. Scripts are left to `changedRead`. */
const changedTest: Check = ({ names, uses }, context) => {
  for (const file of context.linter.files().filter((each) => !isScript(each))) {
    const text = context.linter.textOf(file)
    if (!HAS_TEXT_TEST.test(text)) continue
    for (const { 1: subject = '', 2: method, 4: part = '', index: start } of text.matchAll(TEXT_TEST)) {
      // A name that was handed to a template may be called anything there.
      if (!uses.isLoose && !/(route|match)\w*\??\.name\??$/i.test(subject)) continue
      const test = (name: string): boolean => name[method as 'includes'](part)
      if ([...names].some(([old, name]) => test(old) !== test(name)) && !isSilenced({ file, start }, context))
        return `${method}(${show(part)}) at ${context.where({ file, start })} would give another result for the new name`
    }
  }
  return undefined
}

const changedRead: Check = ({ uses }, context) => {
  const use = uses.dependences.find((each) => !isSilenced(each, context))
  if (use?.isCertain) return `${use.code} at ${context.where(use)} would give another result for the new name`
  return use && `${use.code} at ${context.where(use)} may depend on the route's name; ${OVERRULE}`
}

const computedName: Check = ({ declaration, names, computed }, context) => {
  const found = computed.find(({ link, isOpaque }) => {
    const { written = HOLE, call } = link
    const isPartlyKnown = written.replaceAll(HOLE, '') !== ''
    const mayMean = (name: string): boolean =>
      mayBe(written, name) && !!call && context.declarations.meantBy(name, call.holder).includes(declaration)
    return (isOpaque || isPartlyKnown) && [...names.keys()].some(mayMean) && !isSilenced(link, context)
  })
  return found && `the name at ${context.where(found.link)} is computed, and may mean this route; ${OVERRULE}`
}

const BUILT_STRING = /`([^`\s$]*\$\{[^`}]*\}[^`\s]*)`|\+\s*(['"])([^'"\s]+)\2|(['"])([^'"\s]+)\4\s*\+/g

/** Whether a string begins here, or a sum of strings. In a file with no tree, it is taken to. */
function isCode(file: string, offset: number, { linter }: Context): boolean {
  const node = scriptAt(file, linter)?.nodeAt(offset)
  return !node || ['TemplateLiteral', 'TemplateElement', 'StringLiteral', 'BinaryExpression'].includes(node.type)
}

/** A name that is put together in one place may reach a computed link in another. */
const builtName: Check = ({ names, computed, aliases }, context) => {
  for (const file of computed.length || aliases.length ? context.linter.files() : []) {
    for (const { 1: template, 3: end, 5: front, index: start } of context.linter.textOf(file).matchAll(BUILT_STRING)) {
      const pattern = template?.replace(/\$\{[^}]*\}/g, HOLE) ?? (end ? HOLE + end : front + HOLE)
      const isTelling = /[\p{L}\p{N}]{3}/u.test(pattern.replaceAll(HOLE, ' '))
      const fits = (name: string): boolean => mayBe(pattern, name) && pattern.replaceAll(HOLE, '') !== name
      if (
        isTelling &&
        [...names.keys()].some(fits) &&
        isCode(file, start, context) &&
        !isSilenced({ file, start }, context)
      )
        return `the string that is built at ${context.where({ file, start })} may mean this route; ${OVERRULE}`
    }
  }
  return undefined
}

/** A table that was not loaded may hold the route under a prefix that we know nothing of. */
const unloadedName: Check = ({ declaration, names, links }, context) => {
  const { declarations } = context
  const method = declarations.now(declaration.call?.method)
  const found = links.find(({ written = '', call }) => {
    const site =
      written.endsWith(declaration.name) && !names.has(written) && call?.holder.outline?.routes.get(written)?.site
    return (
      site &&
      site.file === method?.file &&
      site.at === method.start &&
      !declarations.declaredAt(written, site.file, site.at).length
    )
  })
  return (
    found && `${show(found.written)} at ${context.where(found)} belongs to a table that the loaded file does not serve`
  )
}

/** Where a table is served twice, a link goes to the copy whose prefix is most like the name of the current route. */
const changedNeighbour: Check = ({ declaration, names }, { declarations }) => {
  const repeated = [...new Set(declarations.served.map(declarations.of))].filter(({ served }) => served.length > 1)
  for (const { served: copies } of repeated.filter((each) => each !== declaration)) {
    const original = lineageOf(copies[0] as CompiledRoute).at(-1) as CompiledRoute
    const table = append(emptyState({}), [original])
    for (const route of declaration.served) {
      // A route's own group comes first, whatever its name.
      const front = route.name.slice(0, route.name.length - declaration.name.length)
      if (front && copies.some(({ name }) => name === front + original.name)) continue
      const [before, after] = [route.name, names.get(route.name) ?? ''].map((name) =>
        nearestCopy(table, original, copies, { ...route, name }),
      )
      if (before !== after)
        return `its links to ${show(original.name)} would go to ${show(after?.name)} in place of ${show(before?.name)}, since the nearest name decides`
    }
  }
  return undefined
}

export const CHECKS: readonly Check[] = [
  badName,
  takenName,
  movedInPattern,
  changedTest,
  changedRead,
  computedName,
  builtName,
  unloadedName,
  changedNeighbour,
]
