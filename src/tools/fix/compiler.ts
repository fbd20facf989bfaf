// The types of holes, from the project's own TypeScript. Without them, every value would need a `String(…)`.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import { weakMemo } from '../memo.js'
import type { SourceFile } from '../project/files.js'
import { normalized, offsetsInto } from '../project/files.js'
import { filesUp } from '../project/paths.js'
import { firstIndex } from '../sorted.js'
import type { HoleType, Kind } from './site.js'

export interface Types {
  /** `undefined` for `any`, and wherever the compiler's word cannot be relied on. */
  of(file: SourceFile, node: Node): HoleType | undefined
  /** Whether a `string` would not compile in the place of this literal. */
  needsLiteral(file: SourceFile, node: Node): boolean
  close(): void
}

// The little that is used of the compiler's API. It is much the same in TypeScript 5, 6 and 7.
interface TsType {
  readonly flags: number
  readonly value?: unknown
  readonly types?: readonly TsType[]
  getTypes?(): readonly TsType[]
}

interface TsNode {
  readonly pos: number
  readonly end: number
  forEachChild<Result>(visit: (child: TsNode) => Result): Result | undefined
}

interface Checker {
  getTypeAtLocation(node: TsNode): TsType
  getContextualType(node: TsNode): TsType | undefined
  getBaseConstraintOfType(type: TsType): TsType | undefined
  getPropertyOfType(type: TsType, name: string): object | undefined
}

interface Options {
  readonly strict?: boolean
  readonly strictNullChecks?: boolean
}

interface Program {
  getSourceFile(path: string): (TsNode & { readonly text: string }) | undefined
  getCompilerOptions(): Options
}

interface Project {
  readonly program: Program
  readonly checker: Checker
}

interface Compiler {
  readonly flags: Readonly<Record<string, number>>
  readonly isStrictByDefault: boolean
  projectOf(path: string): Project | undefined
  close(): void
}

interface ClassicApi {
  readonly version: string
  readonly sys: object
  readonly TypeFlags: Compiler['flags']
  getParsedCommandLineOfConfigFile(path: string, more: object, host: object): { fileNames: string[]; options: Options }
  createProgram?(files: string[], options: Options): Program & { getTypeChecker(): Checker }
}

interface NativeApi {
  readonly TypeFlags: Compiler['flags']
  readonly API: new (options: {
    cwd: string
  }) => {
    createSnapshot(params: { openProjects: string[] }): { getConfiguredProject(config: string): Project | undefined }
    close(): void
  }
}

const configOf = (path: string): string | undefined => filesUp(dirname(path), ['tsconfig.json'])[0]

function classicCompiler(ts: Required<ClassicApi>, files: readonly string[]): Compiler {
  const projects = new Map<string, Project>()

  function open(config: string): Project {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic(): void {} }
    const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(config, {}, host)
    const program = ts.createProgram([...fileNames, ...files.filter((file) => configOf(file) === config)], options)
    return { program, checker: program.getTypeChecker() }
  }

  return {
    flags: ts.TypeFlags,
    isStrictByDefault: Number.parseInt(ts.version, 10) >= 6,
    projectOf(path) {
      const config = configOf(path)
      if (config && !projects.has(config)) projects.set(config, open(config))
      return config ? projects.get(config) : undefined
    },
    close() {},
  }
}

function nativeCompiler({ API, TypeFlags }: NativeApi, cwd: string, files: readonly string[]): Compiler {
  const api = new API({ cwd })
  const openProjects = [...new Set(files.flatMap((file) => configOf(file) ?? []))]
  const snapshot = attempt(() => api.createSnapshot({ openProjects }))
  return {
    flags: TypeFlags,
    isStrictByDefault: true,
    projectOf: (path) => snapshot?.getConfiguredProject(configOf(path) ?? ''),
    close: () => api.close(),
  }
}

async function openCompiler(from: string, files: readonly string[]): Promise<Compiler> {
  const require = createRequire(from)
  const ts: ClassicApi = require('typescript')
  if (ts.createProgram) return classicCompiler(ts as Required<ClassicApi>, files)
  return nativeCompiler(await import(pathToFileURL(require.resolve('typescript/sync')).href), dirname(from), files)
}

const KINDS: readonly (readonly [flag: string, Kind])[] = [
  ['StringLike', 'string'],
  ['NumberLike', 'number'],
  ['BigIntLike', 'bigint'],
  ['BooleanLike', 'boolean'],
  ['VoidLike', 'nothing'],
  ['Null', 'nothing'],
]

const childrenOf = weakMemo((node: TsNode) => {
  const children: TsNode[] = []
  node.forEachChild((child) => void children.push(child))
  return children
})

/** A node's `pos` is before the white space that leads it. The innermost node that holds a range is the expression. */
function innermost(node: TsNode, start: number, end: number): TsNode {
  const children = childrenOf(node)
  const child = children[firstIndex(children, (each) => each.end >= end)]
  return child && child.pos <= start ? innermost(child, start, end) : node
}

/** Gives `undefined` with no tsconfig.json, or no TypeScript installed around `from`. `files` are those to ask about. */
export async function openTypes(from: string, files: readonly string[]): Promise<Types | undefined> {
  const compiler = files.some(configOf) ? await openCompiler(from, files).catch(() => undefined) : undefined
  if (!compiler) return undefined
  const asked = new Set(files)
  const is = (type: TsType, flag: string): boolean => (type.flags & (compiler.flags[flag] ?? 0)) !== 0
  const partsOf = (type: TsType): readonly TsType[] => type.getTypes?.() ?? type.types ?? []

  /** A branded string is an intersection. */
  function kindOf(type: TsType): Kind {
    if (is(type, 'Intersection'))
      return (
        partsOf(type)
          .map(kindOf)
          .find((kind) => kind !== 'other') ?? 'other'
      )
    return KINDS.find(([flag]) => is(type, flag))?.[1] ?? 'other'
  }

  function membersOf(type: TsType | undefined, { checker }: Project): readonly TsType[] {
    const known = type && is(type, 'InstantiableNonPrimitive') ? checker.getBaseConstraintOfType(type) : type
    if (!known) return []
    return is(known, 'Union') ? partsOf(known) : [known]
  }

  /** `null` unless the compiler has read this very text. */
  const open = weakMemo(({ path, text }: SourceFile) => {
    const project = asked.has(path) ? compiler.projectOf(path) : undefined
    const root = project?.program.getSourceFile(path)
    return project && root && normalized(root.text) === text
      ? { project, root, offsetOf: offsetsInto(root.text) }
      : null
  })

  function find(file: SourceFile, wanted: Node): [Project, TsNode] | undefined {
    const opened = open(file)
    if (!opened) return undefined
    const end = opened.offsetOf(wanted.end as number)
    const node = innermost(opened.root, opened.offsetOf(wanted.start as number), end)
    return node.end === end ? [opened.project, node] : undefined
  }

  function typeOf(file: SourceFile, wanted: Node): HoleType | undefined {
    const [project, node] = find(file, wanted) ?? []
    if (!project || !node) return undefined
    // Without these checks, any value may be `undefined`.
    const { strict, strictNullChecks } = project.program.getCompilerOptions()
    if (!(strictNullChecks ?? strict ?? compiler?.isStrictByDefault)) return undefined
    const members = membersOf(project.checker.getTypeAtLocation(node), project)
    if (!members.length || members.some((each) => is(each, 'Any') || is(each, 'Unknown'))) return undefined
    // A member of an enum does not fit a union of strings.
    const isLiteral = (each: TsType): boolean => is(each, 'StringLiteral') && !is(each, 'EnumLiteral')
    const has = (each: TsType, key: string): boolean =>
      (is(each, 'Object') || is(each, 'Intersection')) && !!project.checker.getPropertyOfType(each, key)
    return {
      // What Hono's `raw` and `html` give is typed as a string, but is a String object.
      kinds: members.map((each) => (has(each, 'isEscaped') ? 'other' : kindOf(each))),
      isPromiseOrList: members.some((each) => has(each, 'then') || has(each, 'join')),
      literals: members.every(isLiteral) ? members.map(({ value }) => `${value}`) : undefined,
    }
  }

  function needsLiteral(file: SourceFile, wanted: Node): boolean {
    const [project, node] = find(file, wanted) ?? []
    const members = project && node ? membersOf(project.checker.getContextualType(node), project) : []
    const strings = members.filter((each) => kindOf(each) === 'string')
    return strings.length > 0 && !strings.some((each) => is(each, 'String') || is(each, 'Intersection'))
  }

  return {
    of: (file, node) => attempt(() => typeOf(file, node)),
    needsLiteral: (file, node) => !!attempt(() => needsLiteral(file, node)),
    close: compiler.close,
  }
}
