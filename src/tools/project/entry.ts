// Finds the module to load in a package that has no setting for it. It reads the code, and runs none of it.
import type { Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import { memo } from '../memo.js'
import { findSources } from '../scan/sources.js'
import { definitionOf } from '../script/definition.js'
import { createModules } from '../script/modules.js'
import { lookUp } from '../script/scope.js'
import type { Script } from '../script/script.js'
import { everyNode, isCall, isFunction, lastNameOf } from '../script/syntax.js'
import { isScript, readText } from './files.js'
import { isGenerated } from './generated.js'
import { nameOf } from './paths.js'
import { isThisLibrary } from './specifiers.js'

const NOT_THE_APP =
  /\.(test|spec|stories|bench)\.\w+$|(^|\/)(__tests__|tests?|e2e|examples?|bench|fixtures|dist|build)\//
/** The folders of scripts that are run by hand, and may do harm when they are loaded. */
const CHORES = /(^|\/)(scripts?|migrations?|seeds?)\/|^(tools|tasks)\//
/** The functions that start a server in Node, Bun, Deno and a service worker. */
const SERVES = ['serve', 'createAdaptorServer', 'fire']

/** The variable that holds the function. */
function nameOfFunction(called: Node, script: Script): Node | null | undefined {
  const parent = script.parentOf(called)
  if (called.type === 'FunctionDeclaration') return called.id
  return parent?.type === 'VariableDeclarator' ? parent.id : undefined
}

/** Whether the code runs when its module is loaded: at the top level, or in a function that is used from there. */
function runsAtOnce(node: Node, script: Script, seen = new Set<Node>()): boolean {
  let owner: Node | undefined = node
  while (owner && !isFunction(owner)) owner = script.parentOf(owner)
  if (!owner) return true
  if (seen.has(owner)) return false
  seen.add(owner)
  const name = nameOfFunction(owner, script)
  const binding =
    name?.type === 'Identifier' ? lookUp(script.scopeOf(script.parentOf(owner) as Node), name.name) : undefined
  return (binding ? script.readsOf(binding) : [owner]).some((callee) => {
    const call = script.parentOf(callee) as Node
    return isCall(call) && runsAtOnce(call, script, seen)
  })
}

export const entriesIn = (root: string): string[] =>
  entriesAmong(attempt(() => findSources([root], root).files) ?? [], root)

/** The modules that build an app or a table, and that no other such module imports. One of them is plain to see. */
export function entriesAmong(files: readonly string[], root: string): string[] {
  const textOf = memo((path: string) => attempt(() => readText(path)) ?? '')
  const modules = createModules((path) => ({ path, text: textOf(path) }))
  const scripts = files.filter((file) => isScript(file) && !NOT_THE_APP.test(nameOf(file, root)))

  /** Only a file that has one of the words is parsed. One that cannot be parsed is taken at its word. */
  const having = (words: readonly string[], test: (script: Script) => boolean) =>
    memo((file: string): boolean => {
      if (!words.some((word) => textOf(file).includes(word))) return false
      const script = modules.scriptAt(file)
      return !script || test(script)
    })

  function callsOurs(node: Node, name: string, script: Script): boolean {
    if (!isCall(node) || isCall('object' in node.callee ? node.callee.object : node.callee)) return false
    const { source, keys } = definitionOf(node.callee, script.scopeOf(node), modules)
    return source.kind === 'import' && isThisLibrary(source.from) && keys.at(-1) === name
  }

  const appsIn = (script: Script): Node[] =>
    everyNode(script.program).filter((node) =>
      node.type === 'NewExpression' ? lastNameOf(node.callee)?.endsWith('Hono') : callsOurs(node, 'createApp', script),
    )
  const calling = (names: readonly string[]) =>
    having(names, ({ program }) =>
      everyNode(program).some((node) => isCall(node) && names.includes(lastNameOf(node.callee) ?? '')),
    )
  const callingOurs = (name: string) =>
    having([name], (script) => everyNode(script.program).some((node) => callsOurs(node, name, script)))

  const buildsApp = having(['Hono', 'createApp'], (script) => appsIn(script).length > 0)
  const buildsAppAtOnce = having(['Hono', 'createApp'], (script) =>
    appsIn(script).some((app) => runsAtOnce(app, script)),
  )
  const buildsTable = callingOurs('defineRoutes')

  const reachedFrom = memo((entry: string): Set<string> => {
    // A set visits what is added while it is walked.
    const reached = new Set([entry])
    for (const file of reached)
      for (const { specifier } of modules.scriptAt(file)?.imports() ?? [])
        reached.add(modules.resolve(file, specifier) ?? entry)
    return reached
  })

  function entriesOf(candidates: readonly string[]): string[] {
    const apps = candidates.filter(buildsApp)
    const tables = candidates.filter(buildsTable)
    const written = tables.filter((file) => !isGenerated(textOf(file)))
    // A module that only exports a function has built no app once it has run.
    const builders = [apps.some(buildsAppAtOnce) ? apps : [], written, tables, apps].find(({ length }) => length) ?? []
    const isPartOf = (inner: string, outer: string): boolean =>
      reachedFrom(outer).has(inner) && !reachedFrom(inner).has(outer)
    const entries = builders.filter((file) => !builders.some((other) => other !== file && isPartOf(file, other)))
    if (entries.length !== 1 || !tables.length) return entries

    // A plain Hono app that links by name has the names in a table of its own, as after `export` and `lint --fix`.
    const reached = [...reachedFrom(entries[0] as string)]
    const isPlainWithLinks = reached.some(calling(['pathForRoute'])) && !reached.some(callingOurs('createApp'))
    const linked = isPlainWithLinks ? tables.filter((file) => reached.includes(file)) : []
    return linked.length === 1 ? linked : entries
  }

  const outsideChores = scripts.filter((file) => !CHORES.test(nameOf(file, root)))
  const serves = calling(SERVES)
  const servers = outsideChores.filter((file) => serves(file) && modules.scriptAt(file))
  /** It builds an app that it neither serves nor hands to anyone. */
  const isAside = (file: string): boolean =>
    servers.length > 0 &&
    buildsApp(file) &&
    modules.scriptAt(file)?.exports().named.size === 0 &&
    !servers.some((server) => reachedFrom(server).has(file))
  const entries = entriesOf(outsideChores.filter((file) => !isAside(file)))
  return entries.length || servers.length ? entries : entriesOf(scripts)
}
