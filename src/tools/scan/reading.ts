// What the readers find in one file, as they go. A place is an offset into the file's text.
import { MACRO_KEY, propertyKindOf, type Via } from '../presets/link-kinds.js'
import type { PathString } from './path-strings.js'
import { type Call, type Holder, type Outline, optionsOf, type Range, stringOf, type Value } from './value.js'

export interface Attribute {
  readonly name: string
  readonly value: Value
  readonly at: number
}

export interface Element {
  /** In lower case, unless it is a component. */
  readonly tag: string
  readonly attributes: readonly Attribute[]
  /** It may have attributes that cannot be seen, from a spread or a template's tag. */
  readonly isOpen: boolean
  readonly form: Form | undefined
  readonly at: number
}

/** The inside of a `<form>`. The form itself and each element in it share this object. */
export interface Form {
  readonly elements: Element[]
  /** It holds a partial or a component, which may add fields. */
  isOpen: boolean
}

/** A request library, one of its instances, or a wrapper. */
export interface Client {
  readonly identity: string
  /** It is the library itself, which has no base URL unless some file sets one. */
  readonly isLibrary?: boolean
  /** It is the app's own, and may do anything with its arguments. */
  readonly isWrapper?: boolean
  readonly base?: Value | undefined
  /** The paths of the absolute URLs in a wrapper's own code, any of which may be its base. */
  readonly writtenBases?: readonly string[]
}

/** A place where a URL is used. */
export interface Use {
  readonly url: Value
  readonly at: number
  /** Where its element or call begins. */
  readonly from: number
  /** How a message names it. */
  readonly sender: string
  readonly via: Via
  readonly client?: Client | undefined
  /** A wrapper may make the next argument one more segment, as in `api.get('users', id)`. */
  readonly mayAppend?: boolean
  /** Something adds to the path before it is sent, so a call by name cannot simply replace it. */
  readonly isIndirect?: boolean
  /** It is surely given a URL, and never the name of a route. */
  readonly takesNoName?: boolean
  /** For a guess, the guesses that it stands or falls with. The default is all of the same sender. */
  readonly group?: string | undefined
  /** The methods that it may send; `undefined` where that is not certain. */
  readonly methods: readonly string[] | undefined
  /** The method that it most likely sends, where `methods` does not tell. */
  readonly likely?: string
  /** It may send PUT, PATCH or DELETE: a form whose partial may hold `_method`, or a redirect of such a request. */
  readonly mayOverride?: boolean
}

/** The language of the holes in a file. `embedded` is JavaScript in a template, and `braces` has no `String()`. */
export type Syntax = 'script' | 'embedded' | 'braces'

export interface Problem {
  readonly at: number
  readonly message: string
}

/** Where an app hands requests to `serveStatic`. */
export interface StaticMount {
  readonly path: string
  /** The folder as it is written, if a URL's whole path names a file there. */
  readonly root: string | undefined
}

/** The handler of a table's route reads a param from Hono's context. */
export interface HandlerParam {
  readonly name: string
  readonly range: Range
  /** The route's name in the holder's table. */
  readonly route: string
  readonly holder: Holder
}

export interface Reading {
  readonly calls: Call[]
  /** The calls of `handle` and `use` that name a route. */
  readonly bindings: Call[]
  readonly elements: Element[]
  /** The URLs that are not in an attribute. A `Scan` has those too. */
  readonly uses: Use[]
  /** Every string that reads as a path, whether it is among the uses or not. */
  readonly paths: PathString[]
  /** The calls of Hono's typed client. */
  readonly typedCalls: { readonly callee: string; readonly at: number; readonly name: string }[]
  /** The base URLs that it sets for a whole library. */
  readonly bases: (readonly [library: string, base: Value])[]
  /** The paths of the pages that it declares for a client-side router. */
  readonly pages: string[]
  /** Its own path, if it may be a page of a router that goes by file names. */
  filePage: string | undefined
  /** Its own path, if it is a server's route by its file name, beside the app. */
  fileRoute: string | undefined
  readonly paramReads: HandlerParam[]
  /** The params in the paths that it gives to `route` and `basePath`. */
  readonly mountParams: Set<string>
  readonly staticMounts: StaticMount[]
  buildsServer: boolean
  isTest: boolean
  syntax: Syntax
  /** Strings that may be a name or a path that is used somewhere else. */
  readonly strings: Set<string>
  /** Strings given to code that is not understood. */
  readonly mentions: Set<string>
  /** The names of the functions that it calls, where they may be imported. */
  readonly called: Set<string>
  /** The tables that it hands to `defineHandlers`. */
  readonly features: Outline[]
  /** What could not be parsed. */
  readonly problems: Problem[]
}

export const emptyReading = (): Reading => ({
  calls: [],
  bindings: [],
  elements: [],
  uses: [],
  paths: [],
  typedCalls: [],
  bases: [],
  pages: [],
  filePage: undefined,
  fileRoute: undefined,
  paramReads: [],
  mountParams: new Set(),
  staticMounts: [],
  buildsServer: false,
  isTest: false,
  syntax: 'script',
  strings: new Set(),
  mentions: new Set(),
  called: new Set(),
  features: [],
  problems: [],
})

export function addElement(reading: Reading, element: Element): void {
  reading.elements.push(element)
  element.form?.elements.push(element)
}

/** One use for each URL that the value may be. A computed one is kept, to be counted, where it is surely a link. */
export function addUses(reading: Reading, value: Value, use: Omit<Use, 'url'>): void {
  for (const url of optionsOf(value))
    if (url.kind === 'text' || url.kind === 'call' || use.via === 'browser') reading.uses.push({ ...use, url })
}

/** An argument that a template gives to a macro, a partial or a helper. */
export function addMacroArgument(reading: Reading, key: string, value: Value, at: number): void {
  const via = MACRO_KEY.test(key) ? 'router' : propertyKindOf(key, [])?.via
  if (via) addUses(reading, value, { at, from: at, sender: key, via, methods: undefined, likely: 'GET' })
}

/** A field with `form="id"` belongs to that form, wherever it stands. */
export function attachFields({ elements }: Reading): void {
  const textOf = ({ attributes }: Element, wanted: string): string | undefined =>
    stringOf(attributes.find(({ name }) => name === wanted)?.value)
  const forms = elements.filter(({ tag }) => tag === 'form')
  for (const element of forms.length ? elements : []) {
    if (!element.attributes.some(({ name }) => name === 'form')) continue
    const id = textOf(element, 'form')
    for (const form of forms) {
      const own = textOf(form, 'id')
      if (!form.form) continue
      if (id !== undefined && id === own) form.form.elements.push(element)
      // An id that a template writes may be the same as another.
      else if (id === undefined && own === undefined) form.form.isOpen = true
    }
  }
}

/** For text that no parser reads: whatever is quoted in it may be a link. */
export function mentionQuoted(reading: Reading, text: string): void {
  for (const [, quoted] of text.matchAll(/["'`]([^"'`\s]+)(?=["'`])/g)) reading.mentions.add(quoted as string)
}

/** The functions whose calls a reader hands on. */
export const WATCHED: ReadonlySet<string> = new Set([
  ...['uriForRoute', 'pathForRoute', 'linkTo', 'formFor', 'isCurrent', 'redirect', 'forward'],
  ...['sign', 'request', 'data', 'setLinkDefaults'],
])
