// A script that runs in the browser can import the table only through a bundler, which takes all that loads with it along.
import { dirname } from 'node:path'
import { runInNewContext } from 'node:vm'
import type { Node } from '@babel/types'
import { lazy, weakMemo } from '../../memo.js'
import {
  BROWSER_ENTRIES,
  BROWSER_FILE,
  BROWSER_GLOBALS,
  isServerImport,
  isSharedImport,
  SERVED_FOLDERS,
  SERVER_FILE,
  SHARED_GLOBALS,
} from '../../presets/browser.js'
import { nameOf } from '../../project/paths.js'
import { npmName } from '../../project/specifiers.js'
import type { Script } from '../../script/script.js'
import { everyNode, isCall, isMember, lastNameOf, operandsOf } from '../../script/syntax.js'
import { bindingOf, isGlobal } from '../script/variables.js'
import { giveUp } from '../site.js'
import { loadedWith } from './loaded-with.js'
import { type Outline, outlineOfScript } from './outline.js'
import type { Sources } from './sources.js'

/** Only in a browser does `fetch` take a path with no origin. */
function fetchesPath(node: Node, script: Script): boolean {
  if (!isCall(node) || !isGlobal(node.callee, 'fetch', script) || !node.arguments[0]) return false
  const [first] = operandsOf(node.arguments[0])
  if (first?.type === 'TemplateLiteral') return !!first.quasis[0]?.value.raw.startsWith('/')
  return first?.type === 'StringLiteral' && first.value.startsWith('/')
}

const isGlobalRead = (node: Node, script: Script): node is Node & { name: string } =>
  node.type === 'Identifier' && script.roleOf(node) === 'read' && !bindingOf(node, script)

/** As in `declare const self: ServiceWorkerGlobalScope`, which only gives a global its type. */
const declaresBrowserGlobal = (node: Node): boolean =>
  node.type === 'VariableDeclaration' &&
  !!node.declare &&
  node.declarations.some(({ id }) => BROWSER_GLOBALS.includes(lastNameOf(id) ?? ''))

function needsBrowser(node: Node, script: Script): boolean {
  if (node.type === 'Identifier') return BROWSER_GLOBALS.includes(node.name) && isGlobalRead(node, script)
  if (isMember(node))
    return BROWSER_GLOBALS.includes(lastNameOf(node) ?? '') && isGlobal(node.object, 'globalThis', script)
  return declaresBrowserGlobal(node) || fetchesPath(node, script)
}

/** Whether the script, or a part of it, uses what only a browser has. */
export const browserUsesIn = (script: Script, part: Node = script.program): boolean =>
  everyNode(part).some((node) => needsBrowser(node, script))

const specifiersIn = ({ imports }: Outline): string[] =>
  imports.flatMap(({ specifier, isForTypes }) => (specifier === undefined || isForTypes ? [] : npmName(specifier)))

const isForClient = ({ directives }: Outline): boolean => directives.includes('use client')

/** A bundler leaves a `'use server'` file out, and gives the browser stubs for its exports. */
const isLeftOut = (outline: Outline): boolean => !isForClient(outline) && outline.directives.includes('use server')

/** Its imports suggest a server. They do not keep it out of a bundle that imports it. */
const isForServer = (outline: Outline): boolean =>
  isLeftOut(outline) || (!isForClient(outline) && specifiersIn(outline).some(isServerImport))

const startsBundle = (path: string, outline: Outline, { root }: Sources): boolean =>
  isForClient(outline) ||
  BROWSER_FILE.test(nameOf(path, root)) ||
  specifiersIn(outline).some((name) => BROWSER_ENTRIES.includes(name))

/** The real paths of the files that are a start, and of all that they import, short of each that is an end. */
function reachedFrom(
  isStart: (path: string, outline: Outline) => boolean,
  isEnd: (outline: Outline) => boolean,
  sources: Sources,
): Set<string> {
  const isBrowsers = (path: string, test?: typeof isStart): boolean => {
    const outline = sources.outlineOf(path)
    return !!outline && !isEnd(outline) && (test?.(path, outline) ?? true)
  }
  const starts = sources.files().filter((path) => isBrowsers(path, isStart))
  const files = new Set(starts.map(sources.realPathOf))
  // A set visits what is added while it is walked.
  for (const file of files) {
    for (const { specifier, isForTypes } of sources.outlineOf(file)?.imports ?? []) {
      const imported = specifier && !isForTypes ? sources.scriptBehind(specifier, file) : undefined
      if (imported && isBrowsers(imported)) files.add(imported)
    }
  }
  return files
}

const bundledFiles = weakMemo((sources: Sources) =>
  reachedFrom((path, outline) => startsBundle(path, outline, sources), isLeftOut, sources),
)

const browserFiles = weakMemo((sources: Sources) =>
  reachedFrom((_, { usesBrowser }) => usesBrowser, isForServer, sources),
)

const ownOutline = weakMemo(outlineOfScript)

export const isBundledForBrowser = (script: Script, sources: Sources): boolean =>
  startsBundle(script.path, ownOutline(script), sources) || bundledFiles(sources).has(sources.realPathOf(script.path))

/** A new context has the globals of the language, and none of a runtime. */
const languageGlobals = lazy((): string[] => runInNewContext('Object.getOwnPropertyNames(globalThis)'))
const MODULE_GLOBALS = ['arguments', 'module', 'exports', 'require']

function serverGlobalIn(script: Script): string | undefined {
  const shared = [...languageGlobals(), ...MODULE_GLOBALS, ...SHARED_GLOBALS, ...BROWSER_GLOBALS]
  const reads = everyNode(script.program).filter((node) => isGlobalRead(node, script))
  return reads.find(({ name }) => !shared.includes(name))?.name
}

/** What loads with the table and is not known to work in a browser. */
const serverCodeOf = weakMemo(
  (sources: Sources): { readonly packages: string[]; readonly other: string | undefined } => {
    const { files, packages, gap } = loadedWith(sources.tableFile, sources, true)
    const others = [...files].map((file) => {
      const name = nameOf(file, sources.realPathOf(sources.root))
      const script = sources.modules.scriptAt(file)
      if (SERVER_FILE.test(name) || sources.outlineOf(file)?.directives.includes('use server')) return `imports ${name}`
      const global = script && serverGlobalIn(script)
      return global && `uses ${global} in ${name}`
    })
    return {
      packages: [...packages].filter((name) => !isSharedImport(name)),
      other: others.find((each) => each) ?? (gap && `may import more, as ${gap}`),
    }
  },
)

/** Gives up if an import of the table would fail in a browser, or would bring server code there. */
export function checkBrowser(script: Script, sources: Sources, hasImport: boolean): void {
  const { path } = script
  const outline = ownOutline(script)
  if (isLeftOut(outline)) return
  const mayRunInBrowser = !isForServer(outline)
  const packages = outline.imports.flatMap(({ specifier }) =>
    specifier && !specifier.startsWith('http') && sources.modules.targetOf(specifier, path).kind !== 'own'
      ? specifier
      : [],
  )
  const folders = nameOf(path, dirname(sources.tableFile)).split('/').slice(0, -1)
  const isServed = folders.some((folder) => SERVED_FOLDERS.includes(folder))
  const hasBundler = packages.length > 0 || path.endsWith('x') || isForClient(outline)
  if (mayRunInBrowser && !hasImport && (isServed || (outline.usesBrowser && !hasBundler)))
    giveUp('the file may run in the browser as it is, where it cannot import the table')

  const serverCode = serverCodeOf(sources)
  // A package that the file imports itself is in the bundle already.
  const serverPackage = serverCode.packages.find((name) => !specifiersIn(outline).includes(name))
  const cause = serverPackage ? `imports ${serverPackage}` : serverCode.other
  if (!cause) return
  const usesBrowser = mayRunInBrowser && (outline.usesBrowser || browserFiles(sources).has(sources.realPathOf(path)))
  if (usesBrowser || isBundledForBrowser(script, sources))
    giveUp(`the file runs in the browser, and the table's module may hold server code: it ${cause}`)
}
