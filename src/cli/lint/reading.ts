// What the readers find in one file, and the rules judge. A place is an offset into the file's text.
import { type Call, type Outline, stringOf, type Value } from './value.js'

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

export interface Problem {
  readonly at: number
  readonly message: string
}

export interface Reading {
  readonly calls: Call[]
  readonly elements: Element[]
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
  elements: [],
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
  ...['sign', 'request', 'data', 'fetch', 'setLinkDefaults'],
])
