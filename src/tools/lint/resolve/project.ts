// What links are resolved against: the loaded table, and what the files tell only when taken together.
import type { CompiledRoute } from '../../../spec/route.js'
import { routesOf, type TableState } from '../../../table/state.js'
import { addressText } from '../../address-text.js'
import type { UnknownParam } from '../../load/app/unknown-params.js'
import type { Gap } from '../../load/gaps.js'
import { isModulePath, type Loaded } from '../../load/load.js'
import { hasMadeUpName } from '../../made-up.js'
import type { Scan } from '../../scan/scan.js'
import type { Tracer } from '../../scan/script/trace.js'
import { argumentOf, type Call, type Outline } from '../../scan/value.js'
import { type Bases, createBases } from './bases.js'
import { createNames, type Names } from './names.js'
import { createOrigins, type Origins } from './origins.js'
import { createLayout, type Layout } from './packages.js'
import { createPaths, type Paths } from './paths.js'
import { createPlacer, type Placer } from './placing.js'
import { type ServedFiles, servedFiles } from './served-files.js'
import { createFindServer, type FindServer } from './static-files.js'
import { writtenStaticPaths } from './written-static.js'

export interface Settings {
  /** The project's folder. Messages name files from here, and the other paths may be relative to it. */
  readonly root: string
  readonly tableFile: string
  readonly ignore: readonly string[]
  readonly public: readonly string[]
  /** The app's own origins, such as `https://example.com`. A URL on one of them is checked as a path. */
  readonly origin?: readonly string[] | undefined
  /** False if the table's custom types are stand-ins, as those of a manifest always are. */
  readonly knowsCustomTypes?: boolean
  /** A scan then notes the names in each script, which spares a rename most of its parsing. */
  readonly keepsVocabularies?: boolean
}

/** What holds until the table is loaded again. */
export interface Table {
  readonly root: string
  readonly tableFile: string
  readonly state: TableState
  readonly routes: readonly CompiledRoute[]
  /** The parts of the app that could not be read. */
  readonly gaps: readonly Gap[]
  /** The files that were run to load the app. */
  readonly serverFiles: ReadonlySet<string>
  readonly layout: Layout
  readonly paths: Paths
  readonly origins: Origins
  readonly bases: Bases
  readonly served: ServedFiles
  readonly middlewarePaths: Loaded['middlewarePaths']
  readonly usedPatterns: readonly string[]
  readonly unknownParams: readonly UnknownParam[]
  readonly findServer: FindServer
  /** The names that the command line gave to the routes of a plain Hono app. */
  readonly madeUpNames: ReadonlySet<string>
  readonly knowsCustomTypes: boolean
  /** The tables that its module mounts. */
  readonly features: readonly Outline[]
}

/** What holds until a file changes. A call in one file can change what is right in another. */
export interface Project extends Table, Placer {
  readonly scans: readonly Scan[]
  /** The tables that are mounted in any file. */
  readonly mounted: readonly Outline[]
  readonly names: Names
  readonly templatesHaveLinks: boolean
  /** The keys that `setLinkDefaults` is given. */
  readonly requestDefaults: ReadonlySet<string> | 'any'
}

export const labelOf = (route: CompiledRoute): string => `${route.name} (${addressText(route)})`

/** `settings` has absolute paths. */
export function tableOf(
  { state, gaps, middlewarePaths, usedPatterns = [], unknownParams = [], files }: Loaded,
  settings: Settings,
  tracer: Tracer,
): Table {
  const { root, tableFile } = settings
  const routes = routesOf(state)
  const paths = createPaths(routes, state.base.path)
  const isModule = isModulePath(tableFile)
  return {
    root,
    tableFile,
    state,
    routes,
    gaps,
    serverFiles: new Set(files),
    layout: createLayout(root),
    paths,
    origins: createOrigins(settings.origin ?? [], state.base),
    bases: createBases(routes, paths, state.base.path),
    served: servedFiles(settings.ignore, settings.public, root),
    middlewarePaths,
    usedPatterns,
    unknownParams,
    findServer: createFindServer(middlewarePaths, tableFile, root),
    madeUpNames: new Set(routes.filter(hasMadeUpName).map(({ name }) => name)),
    knowsCustomTypes: settings.knowsCustomTypes ?? isModule,
    // Only a table that holds another is worth parsing.
    features:
      isModule && routes.some(({ inner }) => inner)
        ? tracer.outlinesIn(tableFile).flatMap(({ features }) => features)
        : [],
  }
}

const setsDefaults = ({ name }: Call): boolean => name === 'setLinkDefaults'

const isLinkInTemplate = ({ name, holder }: Call): boolean => holder.role === 'template' && name.endsWith('ForRoute')

/** `last` is an earlier project of the same table. Its `names` are kept if they still hold, and so is all that rests on them. */
export function projectOf(table: Table, scans: readonly Scan[], last?: Project): Project {
  const mounted = [...table.features, ...scans.flatMap(({ features }) => features)]
  const hasSameMounts =
    last?.mounted.length === mounted.length && last.mounted.every((each, at) => each === mounted[at])
  const defaults = scans.flatMap(({ calls }) => calls.filter(setsDefaults)).map((call) => argumentOf(call, 2))
  const keys = defaults.flatMap((value) => (value.kind === 'object' ? [...value.entries.keys()] : []))
  const written = table.madeUpNames.size || table.middlewarePaths.length ? [] : writtenStaticPaths(scans)
  return {
    ...table,
    ...(written.length > 0 && { findServer: createFindServer(written, table.tableFile, table.root) }),
    ...createPlacer(scans, table),
    scans,
    mounted,
    names: hasSameMounts ? last.names : createNames(table.routes, table.tableFile, mounted),
    templatesHaveLinks: scans.some(({ calls }) => calls.some(isLinkInTemplate)),
    requestDefaults: defaults.every(({ kind }) => kind === 'object') ? new Set(keys) : 'any',
  }
}
