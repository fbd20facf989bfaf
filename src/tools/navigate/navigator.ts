// What an editor asks about a place in a file: where its route is declared, handled and used, and how to rename it.
import type { Node } from '@babel/types'
import type { CompiledRoute } from '../../spec/route.js'
import type { Link, Linter } from '../lint/linter.js'
import type { Recorded } from '../load/snapshot.js'
import { isScript } from '../project/files.js'
import { nameOf } from '../project/paths.js'
import { type CallNode, isCall, isMember, stringIn } from '../script/syntax.js'
import { functionsOf } from './alternatives.js'
import { type Completions, completionsAt } from './completion.js'
import { type Code, type Context, scriptAt, spanOf } from './context.js'
import { createDeclarations, type Declaration, lineageOf } from './declarations.js'
import { hoverText } from './hover.js'
import {
  decidingSlots,
  isPattern,
  type Mention,
  meaningsOf,
  meantIn,
  mentionAt,
  mentionsOf,
  patternsIn,
} from './mentions.js'
import { pathCompletionsAt } from './path-completion.js'
import { mayHaveKeys, rename } from './rename.js'
import { ANY_TABLE, isOnTable, type Slot } from './slots.js'
import { distinctSpans, type Edit, holds, keyOfSpan, type Span } from './span.js'
import { matchesQuery, symbolNamesOf } from './symbols.js'
import type { Unread } from './unread.js'

export interface Navigator {
  definition(file: string, offset: number): { from: Span; targets: Span[] } | undefined
  implementation(file: string, offset: number): { from: Span; targets: Span[] } | undefined
  hover(file: string, offset: number): { from: Span; text: string } | undefined
  references(file: string, offset: number, withDeclaration: boolean): Span[] | undefined
  /** The name at a place, if there is one. Whether it can be renamed is for `rename` to say. */
  nameAt(file: string, offset: number): Span | undefined
  /** Throws a `Refusal`. `obstacle` is the caller's own reason for one. */
  rename(
    file: string,
    offset: number,
    newName: string,
    unread: readonly Unread[],
    obstacle?: string,
  ): Edit[] | undefined
  completions(file: string, offset: number): Completions | undefined
  /** The routes whose name or path fits a search, in the order of the table. */
  symbols(query: string): { name: string; place: Span }[]
}

interface Target {
  readonly from: Span
  readonly routes: readonly CompiledRoute[]
  readonly declarations: readonly Declaration[]
}

export function createNavigator(recorded: Recorded, linter: Linter, root: string): Navigator {
  const { loaded, texts } = recorded
  const declarations = createDeclarations(recorded, linter)
  const where: Context['where'] = ({ file, start }) =>
    `${nameOf(file, root)}:${linter.placesOf(file).placeOf(start).line}`
  const context: Context = { linter, declarations, where }

  function routesOf(mention: Mention): CompiledRoute[] {
    const { written } = mention
    // Hono's own `use` takes `*` too, as a path.
    const slots = decidingSlots(mention).filter(({ isDoubtful }) => written !== '*' || !isDoubtful)
    const fits = (name: string): boolean =>
      isPattern(written) ? name.startsWith(written.slice(0, -1)) : name === written
    const means = (route: CompiledRoute, name: string): boolean =>
      fits(name) && slots.some((slot) => meantIn(slot, name, context).includes(declarations.of(route)))
    return declarations.served.filter((route) => lineageOf(route).some(({ name }) => means(route, name)))
  }

  /** The path in a plain route's own `app.get('/path', …)`. */
  function plainPathOf({ isPlain, call }: Declaration): Span | undefined {
    const method = isPlain ? declarations.now(call?.method) : undefined
    const path = method && callAt(method)?.node.arguments[0]
    if (!method || !path || stringIn(path) === undefined) return undefined
    return { file: method.file, start: (path.start as number) + 1, end: (path.end as number) - 1 }
  }

  /** The innermost call around a place. */
  function callAt({ file, start }: Span): (Code & { node: CallNode }) | undefined {
    const script = scriptAt(file, linter)
    const node = script?.nodesAround(start, start + 1).findLast(isCall)
    return script && node && { node, script }
  }

  /** Whether the offset is in code inside the path that begins at `start`. That is TypeScript's to explain. */
  function isInHole(file: string, start: number, offset: number): boolean {
    const node = scriptAt(file, linter)?.nodeAt(offset)
    if (node && !['StringLiteral', 'TemplateElement', 'TemplateLiteral'].includes(node.type)) return true
    return !node && /(\$\{|\{\{|<%)[^}%]*$|['"`]\s*\+[^'"`]*$/.test(linter.textOf(file).slice(start, offset))
  }

  function targetAt(file: string, offset: number): Target | undefined {
    const found = (from: Span, routes: readonly CompiledRoute[]): Target | undefined =>
      routes.length ? { from, routes, declarations: [...new Set(routes.map(declarations.of))] } : undefined
    const mention = mentionAt(file, offset, context)
    if (mention) return found(mention, routesOf(mention))
    const paths = linter
      .linksOf(file)
      .filter((link) => link.kind === 'path' && holds(link, offset) && !isInHole(file, link.start, offset))
    if (paths[0]) return found(paths[0], [...new Set(paths.flatMap(({ routes }) => routes))])
    for (const route of loaded.positions.keys()) {
      const path = loaded.positions.get(route)?.file === file ? plainPathOf(declarations.of(route)) : undefined
      if (path && holds(path, offset)) return found(path, declarations.of(route).served)
    }
    return undefined
  }

  function mentionsTo(declaration: Declaration, hasKeys = false, files = linter.files()): Mention[] {
    const all = [...declaration.names].flatMap((name) =>
      files.flatMap((file) => mentionsOf(name, file, hasKeys, context)),
    )
    return all.filter((mention) => meaningsOf(mention, context).includes(declaration))
  }

  function placeOf(declaration: Declaration): Span[] {
    const { call, isPlain } = declaration
    if (!call) return []
    const isDeclaration = ({ slots }: Mention): boolean => slots.some(({ role }) => role === 'declaration')
    // A name that reaches its call through a constant or a spread is written somewhere else in the app.
    const written =
      call.name || isPlain ? undefined : mentionsTo(declaration, true, [...texts.keys()]).find(isDeclaration)
    const place = written ?? declarations.now(call.name) ?? plainPathOf(declaration) ?? declarations.now(call.method)
    return place ? [place] : []
  }

  /** The function in the last argument of the call whose method's name is at a place. */
  function handlerAt(place: Span): Span | undefined {
    const call = callAt(place)
    const node = call?.node.arguments.at(-1)
    if (!call || !node) return undefined
    const argument = { node, script: call.script }
    // A call such as `withUser(…)` says more than the wrapper's own function would.
    const [handler, other] = isCall(node) ? [] : functionsOf(argument, linter).functions
    return spanOf(handler && !other ? handler : argument)
  }

  function handlersOf(declaration: Declaration): Span[] {
    const { call, isPlain } = declaration
    const method = isPlain || call?.isInline ? declarations.now(call?.method) : undefined
    if (method) return [handlerAt(method) ?? method]
    const files = linter.files().filter((file) => linter.textOf(file).includes('handle'))
    return mentionsTo(declaration, false, files).flatMap((mention) => {
      const slot = mention.slots.find(({ role }) => role === 'handler')
      const start = slot?.call ? (slot.call.node.end as number) - 1 : mention.start
      const file = slot?.call?.scope.file.path ?? mention.file
      return slot ? (handlerAt({ file, start, end: start }) ?? mention) : []
    })
  }

  function usesOf(declaration: Declaration): Span[] {
    const files = linter.files()
    const covers = (pattern: string): boolean =>
      [...declaration.names].some((name) => name.startsWith(pattern.slice(0, -1)))
    const patterns = files
      .flatMap((file) => patternsIn(file, covers, context))
      .filter((mention) => routesOf(mention).some((route) => declaration.served.includes(route)))
    // Paths, and the calls that take the name from a constant.
    const isUse = ({ kind, constant, routes }: Link): boolean =>
      (kind === 'path' || !!constant) && routes.some((route) => declaration.served.includes(route))
    const links = files.flatMap((file) => linter.linksOf(file).filter(isUse))
    return [...mentionsTo(declaration, mayHaveKeys(declaration, context)), ...patterns, ...links]
  }

  /** It need not be loaded: a name that is left to TypeScript's rename takes unrelated strings with it. */
  function nameAt(file: string, offset: number): Mention | undefined {
    const mention = mentionAt(file, offset, context, true)
    const isSure = (slot: Slot): boolean =>
      slot.role === 'declaration' ? isOnTable(slot, linter.tracer) : !slot.isDoubtful
    return mention && (mention.slots.some(isSure) || meaningsOf(mention, context).length) ? mention : undefined
  }

  function makesGroups(file: string): boolean {
    return ['prefix', 'subdomain', 'merge'].some((method) => {
      if (!linter.textOf(file).includes(`.${method}`)) return false
      const script = scriptAt(file, linter)
      return (
        !script ||
        script.identifiers(method).some((word) => {
          const member = script.parentOf(word) as Node
          return isMember(member) && isCall(script.parentOf(member) as Node)
        })
      )
    })
  }

  function obstacleOf(): string | undefined {
    const [gap] = loaded.gaps
    if (gap)
      return `a part of the app could not be read, and may have routes or guards (${where({ file: gap.file, start: linter.placesOf(gap.file).offsetOf(gap) })}: ${gap.cause})`
    const declares = (file: string): boolean =>
      [...recorded.calls.values()].some(({ method }) => method.file === file) || makesGroups(file)
    const changed = [...texts].find(([file, text]) => linter.textOf(file) !== text && declares(file))?.[0]
    return changed && `${nameOf(changed, root)} has changed since the routes were loaded; save it first`
  }

  const following =
    (find: (declaration: Declaration) => Span[]): Navigator['definition'] =>
    (file, offset) => {
      const target = targetAt(file, offset)
      return (
        target && {
          from: target.from,
          targets: distinctSpans(target.declarations.flatMap((each) => find(each))),
        }
      )
    }

  return {
    definition: following(placeOf),
    implementation: following(handlersOf),
    hover(file, offset) {
      const target = targetAt(file, offset)
      return target && { from: target.from, text: hoverText(target.routes, loaded) }
    },
    references(file, offset, withDeclaration) {
      const found = targetAt(file, offset)?.declarations
      if (!found) return undefined
      const places = found.flatMap((each) => placeOf(each))
      const declared = new Set(places.map(keyOfSpan))
      const uses = found.flatMap((each) => usesOf(each)).filter((use) => !declared.has(keyOfSpan(use)))
      return distinctSpans([...(withDeclaration ? places : []), ...uses])
    },
    nameAt(file, offset) {
      return nameAt(file, offset)
    },
    rename(file, offset, newName, unread, obstacle) {
      const mention = nameAt(file, offset)
      return mention && rename(mention, newName, unread, obstacle ?? obstacleOf(), context)
    },
    symbols: (query) =>
      declarations.served.flatMap((route) => {
        const names = symbolNamesOf(route, loaded.state.base.path).filter((name) => matchesQuery(name, query))
        const [place] = names.length ? placeOf(declarations.of(route)) : []
        return place ? names.map((name) => ({ name, place })) : []
      }),
    completions(file, offset) {
      const text = linter.textOf(file)
      const paths = pathCompletionsAt(text, offset, linter.project)
      // TypeScript completes the names in these.
      if (paths || isScript(file) || /\.(vue|svelte|astro)$/i.test(file)) return paths
      // A module's short names work only in its own templates, so they come last.
      const isShort = ([name]: [string, CompiledRoute]): number => Number(!loaded.state.positions.has(name))
      const positionOf = ([, { name }]: [string, CompiledRoute]): number => loaded.state.positions.get(name) ?? 0
      const routes = (): Map<string, CompiledRoute> =>
        new Map(
          [...linter.routesFor(ANY_TABLE)].sort((a, b) => isShort(a) - isShort(b) || positionOf(a) - positionOf(b)),
        )
      return completionsAt(text, offset, routes, !text.includes('<%'))
    },
  }
}
