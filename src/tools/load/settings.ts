// The "uri-for-route" key of a package.json.
import { dirname, relative, resolve } from 'node:path'
import { didYouMean } from '../../errors.js'
import { parseJson } from '../json.js'
import { readSourceText } from '../project/files.js'
import { nearestPackageJson } from '../project/paths.js'
import { messageOf, UsageError } from '../usage-error.js'

const KEY = 'uri-for-route'
const NAMES = ['file', 'public', 'ignore', 'origin']

/** Every path is absolute. */
export interface Settings {
  /** The package.json that holds them. */
  readonly source: string
  readonly file: string | undefined
  readonly public: readonly string[] | undefined
  readonly ignore: readonly string[] | undefined
  readonly origin: readonly string[] | undefined
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

/** A scheme, a host and perhaps a port. */
const isOrigin = (value: unknown): value is string =>
  isText(value) && /^https?:\/\/[^/\\?#@*\s]+\/?$/i.test(value) && URL.canParse(value)

function originsIn(value: unknown): string[] | undefined {
  if (value === undefined) return undefined
  const items: unknown[] = Array.isArray(value) ? value : [value]
  if (items.every(isOrigin)) return items.map((item) => new URL(item).origin)
  const stray = JSON.stringify(items.find((item) => !isOrigin(item)))
  throw new Error(
    `"origin" in "${KEY}" must be an origin with no path, such as "https://example.com", or a list of them, not ${stray}`,
  )
}

function checked(given: unknown, source: string): Settings {
  if (typeof given !== 'object' || !given || Array.isArray(given))
    throw new Error(`"${KEY}" must be an object, such as { "file": "src/app.ts" }`)
  const values = given as Record<string, unknown>
  const unknown = Object.keys(values).find((name) => !NAMES.includes(name))
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, NAMES) || `; the keys are ${NAMES.join(', ')}`
    throw new Error(`"${KEY}" has the unknown key "${unknown}"${hint}`)
  }
  const { file } = values
  if (file !== undefined && !isText(file)) throw new Error(`"file" in "${KEY}" must be a path, such as "src/app.ts"`)

  function list(name: string, example: string): string[] | undefined {
    const value = values[name]
    if (value === undefined || (Array.isArray(value) && value.every(isText))) return value
    throw new Error(`"${name}" in "${KEY}" must be a list of strings, such as ["${example}"]`)
  }
  const absolute = (path: string): string => resolve(dirname(source), path)
  return {
    source,
    file: file && absolute(file),
    public: list('public', 'public')?.map(absolute),
    ignore: list('ignore', '/auth/*'),
    origin: originsIn(values.origin),
  }
}

/** The settings of the package.json nearest to a folder, or `undefined` if that file has none. */
export function readSettings(folder: string): Settings | undefined {
  const source = nearestPackageJson(folder)
  if (!source) return undefined
  const { text } = readSourceText(source)
  // A package.json without settings is none of our business, even if it is broken.
  if (!text.includes(`"${KEY}"`)) return undefined
  try {
    const given: unknown = Object(parseJson(text))[KEY]
    return given === undefined ? undefined : checked(given, source)
  } catch (error) {
    throw new UsageError(`cannot read the settings in ${relative('.', source)}: ${messageOf(error)}`)
  }
}
