// Hands a file to the readers of its kind.
import { extname } from 'node:path'
import { messageOf } from '../../usage-error.js'
import { attachFields, emptyReading, mentionQuoted, type Reading, WATCHED } from '../reading.js'
import { braceTags, vueTags } from './components.js'
import { type Engine, engineOf, splitEmbedded } from './embedded.js'
import { readMarkup, type Tag } from './markup.js'
import { nunjucksTags, readNunjucks } from './nunjucks.js'
import { readScript, type ScriptJob } from './script.js'
import { type Dialect, dialectOf, parseScript } from './syntax.js'
import type { Tracer } from './trace.js'

const SCRIPT = /\.[cm]?[jt]s$|\.[jt]sx$/i
const MARKUP = /\.(html?|ejs|eta|njk|nunjucks|nunj|vue|svelte|astro)$/i

export const isReadable = (file: string): boolean => SCRIPT.test(file) || MARKUP.test(file)

const WATCHED_CALL = new RegExp(String.raw`\b(${[...WATCHED].join('|')})\s*\(`)

export function readFile(file: string, text: string, tracer: Tracer): Reading {
  const reading = emptyReading()
  const extension = extname(file).slice(1).toLowerCase()
  const hasComponents = /^(vue|svelte|astro)$/.test(extension)

  /** Runs a parser on some of the text. If it fails, that is told, and the rest is still read. */
  function guard<Result>(start: number, end: number, work: () => Result, isTold = true): Result | undefined {
    try {
      return work()
    } catch (error) {
      const message = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error)
      const { pos = start } = error as { pos?: number }
      if (isTold) reading.problems.push({ at: pos, message: message.replace(/\.? \(\d+:\d+\)$|\n.*/s, '') })
      mentionQuoted(reading, text.slice(start, end))
      return undefined
    }
  }

  function readCode(code: string, start: number, dialect: Dialect, settings?: Partial<ScriptJob>): void {
    readScript(parseScript(code, dialect, start), {
      file,
      text,
      tracer,
      reading,
      readInline,
      isTemplate: false,
      ...settings,
    })
  }

  // A template can write a script that parses only once it is rendered. That matters if it holds a link.
  function readInline(code: string, start: number, isTemplated: boolean): void {
    const read = (): void => readCode(code, start, hasComponents && !/lang=.[jt]sx/.test(text) ? 'ts' : 'tsx')
    guard(start, start + code.length, read, !isTemplated || WATCHED_CALL.test(code))
  }

  function readEmbedded(engine: Engine): Tag[] | undefined {
    const embedded = guard(0, text.length, () => splitEmbedded(text, engine))
    if (!embedded) return undefined
    guard(0, text.length, () =>
      readCode(embedded.script, 0, 'js', { isTemplate: true, onStatement: embedded.onStatement }),
    )
    return embedded.tags
  }

  function readBraces(isNunjucks: boolean): Tag[] {
    const tags = nunjucksTags(text)
    // The tags of an .html file may be another language's. That matters if one holds a link, or never ends.
    const sources = tags.map(({ start, end }) => text.slice(start, end))
    const isTold = isNunjucks || sources.some((source) => WATCHED_CALL.test(source) || /^\{.*[^}]$/s.test(source))
    return guard(0, text.length, () => readNunjucks(text, tags, reading), isTold) ?? tags
  }

  /** An expression in an attribute of a component file is parsed only if it holds a link. */
  function withValue(tag: Tag): Tag {
    const code = text.slice(tag.start + 1, tag.end - 1).replace(/^\.\.\./, '   ')
    if (!tag.value || !WATCHED_CALL.test(code)) return tag
    let { value } = tag
    const onStatement: ScriptJob['onStatement'] = (expression, read) => {
      if (value === tag.value) value = read(expression)
    }
    guard(tag.start, tag.end, () => readCode(`(${code}\n)`, tag.start, 'tsx', { isTemplate: true, onStatement }), false)
    return { ...tag, value }
  }

  function readComponent(): Tag[] {
    mentionQuoted(reading, text.replace(/="[^"'`]*"/g, ''))
    if (extension === 'vue') return vueTags(text).map(withValue)
    const [frontmatter, fence = '', code = ''] = /^(\s*---)(.*?)\n---/s.exec(text) ?? []
    if (!frontmatter) return braceTags(text, 0).map(withValue)
    readInline(code, fence.length, false)
    return [{ start: 0, end: frontmatter.length }, ...braceTags(text, frontmatter.length).map(withValue)]
  }

  function readTags(): Tag[] | undefined {
    if (hasComponents) return readComponent()
    if (extension === 'ejs' || extension === 'eta') return readEmbedded(extension)
    if (!extension.startsWith('htm')) return readBraces(true)
    if (text.includes('{%')) return readBraces(false)
    if (text.includes('<%') && text.includes('%>')) return readEmbedded(engineOf(text))
    return text.includes('{{') || /\{#\s/.test(text) ? readBraces(false) : []
  }

  guard(0, text.length, () => {
    if (SCRIPT.test(file)) return readCode(text, 0, dialectOf(file))
    const tags = readTags()
    if (tags) readMarkup({ text, start: 0, end: text.length, tags, reading, hasComponents, readInline })
  })
  attachFields(reading)
  return reading
}
