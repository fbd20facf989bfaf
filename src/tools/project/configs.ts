// The configuration files that say how a project's modules are compiled and found.
import { dirname, resolve } from 'node:path'
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig'
import { attempt } from '../../values/custom.js'
import { memo } from '../memo.js'
import { isFile } from './files.js'
import { filesUp } from './paths.js'
import { readConfig } from './read-config.js'

type Tsconfig = TsConfigResult['config']

/** For a tsconfig.json that extends a package that is not installed: its own options, and those of the files that are there. */
function readableOptions(path: string, seen: readonly string[] = []): Tsconfig['compilerOptions'] {
  const { extends: parents = [], compilerOptions: own = {} } = readConfig<Tsconfig & { extends: string[] }>(path)
  const inherited = [parents]
    .flat()
    .map((parent) => resolve(dirname(path), parent.replace(/(\.json)?$/, '.json')))
    .filter((parent) => !seen.includes(parent))
    .map((parent) => readableOptions(parent, [...seen, path]))
  const base = (own.paths || own.baseUrl) && { baseUrl: resolve(dirname(path), own.baseUrl ?? '.') }
  return Object.assign({}, ...inherited, own, base)
}

const readTsconfig = (path: string): TsConfigResult => ({
  path,
  config: attempt(() => parseTsconfig(path)) ?? { compilerOptions: attempt(() => readableOptions(path)) ?? {} },
})

export interface ImportMap {
  readonly folder: string
  readonly imports: Readonly<Record<string, string>>
}

interface DenoConfig {
  readonly imports: ImportMap['imports']
  readonly importMap: string
}

function readImportMap(path: string): ImportMap {
  const { imports = {}, importMap } = readConfig<DenoConfig>(path)
  const file = typeof importMap === 'string' ? resolve(dirname(path), importMap) : path
  return { folder: dirname(file), imports: { ...imports, ...readConfig<DenoConfig>(file).imports } }
}

/** Each file is read once, so make a new one after the files have changed. */
export interface Configs {
  /** The nearest tsconfig.json or jsconfig.json; or the project that it refers to, if the file is in that one. */
  readonly tsconfigOf: (file: string) => TsConfigResult | undefined
  /** The nearest one, and then the projects that it refers to. */
  readonly tsconfigsAround: (folder: string) => readonly TsConfigResult[]
  /** Deno's import maps, nearest first, since a workspace's members share that of its root. */
  readonly importMapsOf: (folder: string) => readonly ImportMap[]
}

export function createConfigs(): Configs {
  const tsconfigAt = memo(readTsconfig)
  const importMapAt = memo(readImportMap)
  const filesMatcherOf = memo((project: TsConfigResult) => attempt(() => createFilesMatcher(project)))

  const tsconfigsAround = memo((folder: string): TsConfigResult[] => {
    const nearest = filesUp(folder, ['tsconfig.json'])[0] ?? filesUp(folder, ['jsconfig.json'])[0]
    // A set visits what is added while it is walked.
    const paths = new Set(nearest ? [nearest] : [])
    for (const path of paths) {
      for (const reference of tsconfigAt(path).config.references ?? []) {
        const target = resolve(dirname(path), `${reference.path}`)
        const file = [target, resolve(target, 'tsconfig.json')].find(isFile)
        if (file) paths.add(file)
      }
    }
    return [...paths].map(tsconfigAt)
  })

  function tsconfigOf(file: string): TsConfigResult | undefined {
    const projects = tsconfigsAround(dirname(file))
    const holdsFile = (project: TsConfigResult): boolean => !!attempt(() => filesMatcherOf(project)?.(file))
    return projects.length > 1 ? (projects.find(holdsFile) ?? projects[0]) : projects[0]
  }

  return {
    tsconfigOf: memo(tsconfigOf),
    tsconfigsAround,
    importMapsOf: memo((folder: string) =>
      filesUp(folder, ['deno.json', 'deno.jsonc', 'import_map.json']).map(importMapAt),
    ),
  }
}
