// Reads the configuration files of other tools. Reporting a broken one is left to the tool that owns it.
import { extname, join } from 'node:path'
import { load as parseYaml } from 'js-yaml'
import JSON5 from 'json5'
import { parse as parseToml } from 'smol-toml'
import { attempt } from '../../values/custom.js'
import { isFile, readSourceText } from './files.js'

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function parse(text: string, extension: string): unknown {
  if (extension === '.toml') return parseToml(text)
  if (extension === '.yaml' || extension === '.yml') return parseYaml(text)
  // JSON5 takes comments and trailing commas, but is much slower.
  return attempt(() => JSON.parse(text)) ?? JSON5.parse(text)
}

/** Reads JSON, JSONC, TOML or YAML, by the file's extension. A file that is absent or broken gives an empty object. */
export function readConfig<Shape = Record<string, unknown>>(path: string): Partial<Shape> {
  const config = isFile(path) ? attempt(() => parse(readSourceText(path).text, extname(path))) : undefined
  return isRecord(config) ? (config as Partial<Shape>) : {}
}

export interface PackageJson {
  readonly name: string
  readonly main: string
  readonly exports: unknown
  readonly imports: unknown
  readonly scripts: Readonly<Record<string, string>>
  readonly dependencies: Readonly<Record<string, string>>
  readonly devDependencies: Readonly<Record<string, string>>
  readonly peerDependencies: Readonly<Record<string, string>>
  readonly workspaces: readonly string[] | { readonly packages?: readonly string[] }
}

export const packageJsonIn = (folder: string): Partial<PackageJson> =>
  readConfig<PackageJson>(join(folder, 'package.json'))

/** Every string in a value, however deep. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : []
}
