// Hands a file to the readers of its kind.

import { extname } from 'node:path'
import { TEST_FILE } from '../presets/guesses.js'
import { HOST_SETTINGS } from '../presets/servers.js'
import { isScript } from '../project/files.js'
import type { Scope } from '../script/scope.js'
import { scriptOf } from '../script/script.js'
import { type Dialect, dialectOf, wordsIn } from '../script/syntax.js'
import { messageOf } from '../usage-error.js'
import { pageOf, routeOf } from './file-routes.js'
import { readHostSettings } from './host-settings.js'
import { braceTags, markupAround, markupScope, scriptsIn, vueTags } from './markup/components.js'
import { type Engine, engineOf, splitEmbedded } from './markup/embedded.js'
import { readHandlebars } from './markup/handlebars.js'
import { type Reported, readMarkup, type Tag } from './markup/html.js'
import { nunjucksTags, readNunjucks } from './markup/nunjucks.js'
import { writesInMarkup } from './markup/writes.js'
import { addPathsIn } from './path-strings.js'
import { attachFields, emptyReading, mentionQuoted, type Reading, WATCHED } from './reading.js'
import type { Tracer } from './script/trace.js'
import { readScript, type ScriptJob } from './script/walk.js'
import { type SourceFile, unknown, type Value } from './value.js'

const MARKUP = /\.(html?|ejs|eta|njk|nunjucks|nunj|hbs|handlebars|mustache|vue|svelte|astro)$/i

export const isReadable = (file: string): boolean => isScript(file) || MARKUP.test(file)

const WATCHED_CALL = new RegExp(String.raw`\b(${[...WATCHED, 'fetch'].join('|')})\s*\(`)
/** A path in a string, or after a hole. */
const HOLDS_PATH = /['"`}]\//
/** What stands before an expression that may begin a URL. */
const BEFORE_URL = /(href|to|action|link|url|hx-\w+)=["']?$/i

const COMMENT_TAG = /^\{(#|\{~?!)/

/** `name` is the file's path from the project's root. */
export function readFile(file: SourceFile, name: string, tracer: Tracer): Reading {
  const { path, text } = file
  const reading = { ...emptyReading(), filePage: pageOf(name), fileRoute: routeOf(name), isTest: TEST_FILE.test(name) }
  /** In a component file, the names that its markup and handlers can use. */
  let outer: Scope | undefined
  const writtenOutside = writesInMarkup(text)
  /** By where each begins. One that could not be parsed has no scope. */
  const scriptsRead = new Map<number, Scope | undefined>()
  const extension = extname(path).slice(1).toLowerCase()
  const hasComponents = /^(vue|svelte|astro)$/.test(extension)
  // `<T>value` is a cast in TypeScript, and an element in JSX.
  const hasCasts = extension === 'astro' || (hasComponents && /lang=.(ts|typescript)\b/.test(text))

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

  function readCode(code: string, start: number, dialect: Dialect, settings?: Partial<ScriptJob>): Scope {
    const isWrittenOutside = (name: string): boolean => writtenOutside(name, start, start + code.length)
    const script = scriptOf(file, { code, start, dialect, outer, isWrittenOutside })
    readScript(script, { file, code, codeStart: start, tracer, reading, readInline, isTemplate: false, ...settings })
    // A file that uses Hono hands its requests to the app, so it is no route of its own.
    if (reading.fileRoute && wordsIn(script.program).some((word) => /hono/i.test(word))) reading.fileRoute = undefined
    return script.scope
  }

  function readInline(code: string, start: number, reported: Reported): Scope | undefined {
    if (scriptsRead.has(start)) return scriptsRead.get(start)
    scriptsRead.set(start, undefined)
    const read = (): Scope => readCode(code, start, hasCasts ? 'ts' : 'tsx')
    const isTold = reported === 'always' || (reported !== 'never' && WATCHED_CALL.test(code))
    scriptsRead.set(start, guard(start, start + code.length, read, isTold))
    return scriptsRead.get(start)
  }

  function readEmbedded(engine: Engine): Tag[] | undefined {
    reading.syntax = 'embedded'
    const embedded = guard(0, text.length, () => splitEmbedded(text, engine))
    if (!embedded) return undefined
    guard(0, text.length, () =>
      readCode(embedded.script, 0, 'js', { isTemplate: true, onStatement: embedded.onStatement }),
    )
    return embedded.tags
  }

  function readBraces(isNunjucks: boolean): Tag[] {
    reading.syntax = 'braces'
    const tags = nunjucksTags(text)
    // The tags of an .html file may be another language's. That matters if one holds a link, or never ends.
    const sources = tags.map(({ start, end }) => text.slice(start, end))
    const isTold = isNunjucks || sources.some((source) => WATCHED_CALL.test(source) || /^\{.*[^}]$/s.test(source))
    addPathsOfTags(tags)
    return guard(0, text.length, () => readNunjucks(file, tags, reading), isTold) ?? tags
  }

  /** The value of an expression in a component's markup, if it can be parsed. */
  function readExpression(code: string, start: number): Value | undefined {
    let value: Value | undefined
    const onStatement: ScriptJob['onStatement'] = (expression, read) => {
      value ??= read(expression)
    }
    const read = (): Scope => readCode(`(${code}\n)`, start - 1, 'tsx', { isTemplate: true, onStatement })
    guard(start, start + code.length, read, false)
    return value
  }

  /** An expression in an attribute of a component file is parsed only if it may hold a link. */
  function withValue(tag: Tag): Tag {
    // An Astro attribute may be a template literal with no braces around it.
    const inset = text[tag.start] === '`' ? 0 : 1
    const code = text.slice(tag.start + inset, tag.end - inset).replace(/^\.\.\./, '   ')
    const before = text.slice(Math.max(0, tag.start - 16), tag.start)
    if (!tag.value || !(WATCHED_CALL.test(code) || HOLDS_PATH.test(code) || BEFORE_URL.test(before))) return tag
    const value = readExpression(code, tag.start + inset)
    if (!value) addPathsOfTags([tag])
    return { ...tag, value: value ?? tag.value }
  }

  const readShorthand = (name: string, at: number): Value => readExpression(name, at) ?? unknown(name)

  /** For tags whose code is not read as JavaScript. */
  function addPathsOfTags(tags: readonly Tag[]): void {
    for (const { start, end } of tags) {
      const masked = text.slice(start, end)
      if (!COMMENT_TAG.test(masked)) addPathsIn(reading, { file, masked, start })
    }
  }

  function readComponent(): Tag[] {
    mentionQuoted(reading, text.replace(/="[^"'`]*"/g, ''))
    const [frontmatter = '', fence = '', code = ''] = (extension !== 'vue' && /^(\s*---)(.*?)\n---/s.exec(text)) || []
    const scripts = frontmatter ? [{ code, start: fence.length }] : scriptsIn(text)
    for (const script of scripts) outer = readInline(script.code, script.start, 'always') ?? outer
    outer &&= markupScope(markupAround(text, scripts), outer)
    const tags = extension === 'vue' ? vueTags(text) : braceTags(text, frontmatter.length)
    return [...(frontmatter ? [{ start: 0, end: frontmatter.length }] : []), ...tags.map(withValue)]
  }

  function readTags(): Tag[] | undefined {
    if (hasComponents) return readComponent()
    if (extension === 'ejs' || extension === 'eta') return readEmbedded(extension)
    if (/^(hbs|handlebars|mustache)$/.test(extension)) {
      reading.syntax = 'braces'
      const tags = readHandlebars(file, reading)
      addPathsOfTags(tags)
      return tags
    }
    if (!extension.startsWith('htm')) return readBraces(true)
    if (text.includes('{%')) return readBraces(false)
    if (text.includes('<%') && text.includes('%>')) return readEmbedded(engineOf(text))
    return text.includes('{{') || /\{#\s/.test(text) ? readBraces(false) : []
  }

  guard(0, text.length, () => {
    if (isScript(path)) return tracer.modules.note(readCode(text, 0, dialectOf(path)).script)
    if (HOST_SETTINGS.test(path)) return readHostSettings(file, reading)
    const tags = readTags()
    return (
      tags &&
      readMarkup({
        file,
        text,
        start: 0,
        tags,
        reading,
        hasComponents,
        readInline,
        ...(hasComponents && { readShorthand }),
      })
    )
  })
  attachFields(reading)
  return reading
}
