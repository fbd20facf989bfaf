// A module's `import.meta`, with what Node, Bun and Vite put there.
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readSourceText } from '../../project/files.js'
import { type GlobOptions, globFiles } from './glob.js'

export interface Importer {
  readonly file: string
  readonly entry: string
  import(specifier: string): Promise<object>
  require(specifier: string): object
  onUnknownImport(cause: string): void
}

type Patterns = string | readonly string[]

export function importMetaOf(importer: Importer): object {
  const { file, entry } = importer

  function filesOf(patterns: Patterns, options: GlobOptions): [key: string, path: string][] {
    const files = globFiles(patterns, options, file, entry)
    if (!files) importer.onUnknownImport('import.meta.glob has a pattern with an alias, so its files were not loaded')
    return files ?? []
  }

  /** With a query such as `?raw` or `?url`, the file is not run. */
  const unrun = (path: string, { query, as }: GlobOptions): object | undefined =>
    query || as ? { default: `${query ?? as}`.includes('raw') ? readSourceText(path).text : path } : undefined

  function picked(exports: object, options: GlobOptions): unknown {
    const name = options.import ?? (options.as && 'default')
    return name && name !== '*' ? Reflect.get(exports, name) : exports
  }

  const load = async (path: string, options: GlobOptions): Promise<unknown> =>
    picked(unrun(path, options) ?? (await importer.import(path)), options)

  function glob(patterns: Patterns, options: GlobOptions = {}): object {
    const moduleAt = (path: string): unknown =>
      options.eager ? picked(unrun(path, options) ?? importer.require(path), options) : () => load(path, options)
    return Object.fromEntries(filesOf(patterns, options).map(([key, path]) => [key, moduleAt(path)]))
  }

  /** An eager `glob` in a module that may await. compile/glob-plugin.ts writes the call. */
  async function importGlob(patterns: Patterns, options: GlobOptions): Promise<object> {
    const modules: Record<string, unknown> = {}
    for (const [key, path] of filesOf(patterns, options)) modules[key] = await load(path, options)
    return modules
  }

  const folder = dirname(file)
  const url = pathToFileURL(file).href
  return { url, dirname: folder, dir: folder, filename: file, path: file, env: process.env, glob, importGlob }
}
