// HTML, with the tags of a template language masked out, so that every offset stays that of the file.
import { Tokenizer } from 'htmlparser2'
import { addPathsIn } from '../path-strings.js'
import { type Attribute, addElement, type Form, type Reading } from '../reading.js'
import {
  HOLE,
  joined,
  LOGIC,
  PADDING,
  plainText,
  type Range,
  type SourceFile,
  stringOf,
  unknown,
  type Value,
} from '../value.js'

/** A tag of the template language. */
export interface Tag {
  readonly start: number
  readonly end: number
  /** What it writes. A tag of logic has none. */
  readonly value?: Value | undefined
  /** It may write elements, as a partial does. */
  readonly mayBeMarkup?: boolean
}

/** When a syntax error is reported. A template may write a script that parses only once it is rendered. */
export type Reported = 'always' | 'if it has a link' | 'never'

/** Reads code that starts at that offset of the file. The result is truthy if it could be parsed. */
export type ReadInline = (code: string, start: number, reported: Reported) => unknown

export interface MarkupJob {
  readonly file: SourceFile
  /** The markup, which begins at the offset `start` of the file. */
  readonly text: string
  readonly start: number
  /** In order. */
  readonly tags: readonly Tag[]
  readonly reading: Reading
  /** A tag with a capital is a component. */
  readonly hasComponents?: boolean
  /** It is a script's string, which other code may still add to. */
  readonly isInString?: boolean
  readonly readInline: ReadInline
  /** Reads the variable that an attribute such as Svelte's `{href}` or Vue's `:href` stands for. */
  readonly readShorthand?: (name: string, at: number) => Value
}

const MASKS = new RegExp(`[${HOLE}${LOGIC}]`)
const NOT_IN_NAMES = new RegExp(`[${LOGIC}${PADDING}]+`, 'g')
const HANDLER = /^(on|@|v-on:|x-(on:|init|data|effect)|hx-on)/
const QUOTED_PATH = /['"`]\//
const VUE_BINDING = /^(v-bind)?:/
const SHORTHAND = /^(?:\{\s*(\w+)\s*\}|(?:v-bind)?:(\w+))$/
const SCRIPT_TYPE = /^(|module|(text|application)\/(javascript|ecmascript|babel))$/i

function holdsJavaScript(attributes: readonly Attribute[]): boolean {
  const type = attributes.find(({ name }) => name === 'type')
  return !type || SCRIPT_TYPE.test(stringOf(type.value) ?? HOLE)
}

export function mask({ text, start, tags }: Pick<MarkupJob, 'text' | 'start' | 'tags'>): string {
  let masked = ''
  for (const tag of tags)
    masked += text.slice(masked.length, tag.start - start) + (tag.value ? HOLE : LOGIC).repeat(tag.end - tag.start)
  return masked + text.slice(masked.length)
}

export function readMarkup(job: MarkupJob): void {
  const { file, reading, start: offset } = job
  const masked = mask(job)
  const tagsByStart = new Map(job.tags.map((tag) => [tag.start - offset, tag]))

  let form: Form | undefined
  let element = { tag: '', attributes: [] as Attribute[], isOpen: false, at: 0 }
  let attribute = { name: '', from: 0, parts: [] as Value[], ranges: [] as (Range | undefined)[], at: -1, end: -1 }
  let scriptStart: number | undefined

  /** The text between two offsets, cut at the tags in it. */
  function partsOf(from: number, to: number): (string | Tag)[] {
    const parts: (string | Tag)[] = []
    for (let at = from; at < to; ) {
      const tag = tagsByStart.get(at)
      let length = tag ? tag.end - tag.start : 1
      while (!tag && at + length < to && !tagsByStart.has(at + length)) length++
      parts.push(tag ?? masked.slice(at, at + length))
      at += length
    }
    return parts
  }

  function codeRangeOf({ start, end, value }: Tag): Range | undefined {
    const source = value && 'source' in value ? value.source : ''
    const at = source ? file.text.slice(start, end).indexOf(source, 1) : -1
    return at < 0 ? undefined : { start: start + at, end: start + at + source.length }
  }

  function attributeValue(): Value {
    const { parts, ranges, at, end } = attribute
    const [only] = parts
    const value = only && parts.length === 1 ? only : joined(parts, ranges)
    if (value.kind !== 'text' || value.origin || at < 0) return value
    if (!value.text.includes('/') && !/href|action/i.test(attribute.name)) return value
    return { ...value, origin: { file, start: at, end, form: 'attribute' } }
  }

  /** `from` and `to` are offsets of the markup. */
  function addPaths(from: number, to: number): void {
    addPathsIn(reading, { file, masked: masked.slice(from, to), start: offset + from })
  }

  function shorthandAttribute(): Attribute | undefined {
    const { name: masks, from } = attribute
    const found = job.readShorthand && SHORTHAND.exec(file.text.slice(from, from + masks.length))
    const name = found?.[1] ?? found?.[2]
    if (!found || !name || !job.readShorthand) return undefined
    const at = from + found[0].lastIndexOf(name)
    return { name: name.toLowerCase(), value: job.readShorthand(name, at), at }
  }

  function endAttribute(): void {
    const { at } = attribute
    const shorthand = at < 0 && shorthandAttribute()
    if (shorthand) {
      element.attributes.push(shorthand)
      return
    }
    const name = job.hasComponents ? attribute.name.replace(VUE_BINDING, '') : attribute.name
    const code = at >= 0 && HANDLER.test(name) ? masked.slice(at - offset, attribute.end - offset) : ''
    // Alpine's `x-data` is an object, which alone would parse as a block.
    const isRead =
      QUOTED_PATH.test(code) &&
      (name === 'x-data'
        ? job.readInline(`(${code})`, at - 1, 'if it has a link')
        : job.readInline(code, at, 'if it has a link'))
    // The `=` shows where a path may begin.
    const value = at < 0 || isRead ? '' : masked.slice(at - offset, attribute.end - offset)
    addPathsIn(reading, { file, masked: `=${value}`, start: at - 1 })
    if (MASKS.test(name)) element.isOpen = true
    element.attributes.push({
      name: name.replace(NOT_IN_NAMES, '').toLowerCase(),
      value: attributeValue(),
      at: at < 0 ? element.at : at,
    })
  }

  function endOpening(end: number): void {
    const { tag, attributes, isOpen, at } = element
    if (tag === 'form') form = { elements: [], isOpen: false }
    if (form && /^[A-Z]|-/.test(tag)) form.isOpen = true
    addElement(reading, { tag, attributes, isOpen, form, at })
    scriptStart = tag === 'script' && holdsJavaScript(attributes) ? end + 1 : undefined
  }

  const ignore = (): void => {}
  const tokenizer = new Tokenizer(
    {},
    {
      onopentagname(from, to) {
        const [name = '', rest] = masked.slice(from, to).replaceAll(PADDING, '').split(MASKS)
        const tag = job.hasComponents ? name : name.toLowerCase()
        element = { tag, attributes: [], isOpen: rest !== undefined, at: offset + from - 1 }
      },
      onattribname(from, to) {
        attribute = { name: masked.slice(from, to), from: offset + from, parts: [], ranges: [], at: -1, end: -1 }
      },
      onattribdata(from, to) {
        if (attribute.at < 0) attribute.at = offset + from + (masked[from] === PADDING ? 1 : 0)
        attribute.end = offset + to - (masked[to - 1] === PADDING ? 1 : 0)
        for (const part of partsOf(from, to)) {
          if (typeof part !== 'string') attribute.ranges[attribute.parts.length] = codeRangeOf(part)
          attribute.parts.push(typeof part === 'string' ? plainText(part) : (part.value ?? plainText(LOGIC)))
        }
      },
      onattribentity: (code) => attribute.parts.push(plainText(String.fromCodePoint(code))),
      onattribend: endAttribute,
      onopentagend: endOpening,
      onselfclosingtag: endOpening,
      ontext(from, to) {
        if (from === scriptStart) {
          const code = masked.slice(from, to)
          const reported = MASKS.test(code) || job.isInString ? 'if it has a link' : 'always'
          if (!job.readInline(code, offset + from, reported)) addPaths(from, to)
          return
        }
        addPaths(from, to)
        if (form && element.tag !== 'textarea') {
          form.isOpen ||= partsOf(from, to).some((part) => typeof part !== 'string' && part.mayBeMarkup)
        }
      },
      onclosetag(from, to) {
        element.tag = ''
        if (masked.slice(from, to).toLowerCase() === 'form') form = undefined
      },
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontextentity: ignore,
    },
  )
  tokenizer.write(masked)
  tokenizer.end()
}

/** A tag that writes something, of which only the source is known. */
export const opaqueTag = (start: number, end: number, source: string): Tag => ({
  start,
  end,
  value: unknown(source.trim()),
  mayBeMarkup: true,
})
