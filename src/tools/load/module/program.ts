// What the runs of one load share: the project's files, found and compiled once.
import { realpathSync } from 'node:fs'
import { createJiti, type Jiti } from 'jiti'
import { memo } from '../../memo.js'
import { createConfigs } from '../../project/configs.js'
import { readSourceText } from '../../project/files.js'
import { createResolver, type Resolve } from '../../project/resolve.js'
import { type Compiled, compile, uncompiled } from '../compile/compile.js'
import { LARGE_MODULE_LENGTH } from '../compile/data.js'
import { variablesPlugin } from '../compile/variables.js'
import type { Clock } from './clock.js'
import { type ConditionalCalls, conditionalCallsPlugin } from './conditional.js'
import type { Recorder } from './record.js'

interface Options {
  readonly isSealed: boolean
  readonly clock: Clock
  /** Each file is added as it is read, so the caller has them even if the load fails. */
  readonly files: Set<string>
  readonly recorder: Recorder | undefined
}

export interface Program extends Options {
  readonly entry: string
  readonly jiti: Jiti
  readonly resolve: Resolve
  readonly conditionalCalls: ConditionalCalls
  textOf(file: string): string
  codeOf(file: string, isAsync: boolean, withStandIns: boolean): Compiled
}

/** Only saves time: a plain script without these words has no routes, and is compiled only if it has to be guarded. */
const MAY_HAVE_ROUTES = /Hono|\.(get|post|put|patch|del|delete|options|all|any|add|on|openapi|route|mount)\s*\(/

/** The entry comes as text, so that its encoding does not matter. */
export function createProgram(path: string, source: string, options: Options): Program {
  const { clock, files, recorder } = options
  const entry = realpathSync(path)
  const jiti = createJiti(entry, { fsCache: false, interopDefault: false, jsx: true })
  const configs = createConfigs()
  const conditionalCalls: ConditionalCalls = { calls: [], mounts: [] }

  const textOf = memo((file: string): string => {
    files.add(file)
    return file === entry ? source : readSourceText(file).text
  })

  function compileFile(file: string, isAsync: boolean): Compiled {
    const config = configs.tsconfigOf(file)
    const text = textOf(file)
    const plugins = [
      conditionalCallsPlugin(conditionalCalls),
      ...(file === entry ? [variablesPlugin] : []),
      ...(recorder ? [recorder.instrument(file, text)] : []),
    ]
    return compile(jiti, { file, text, isAsync, config, plugins })
  }
  const [toImport, toRequire] = [
    memo((file: string) => compileFile(file, true)),
    memo((file: string) => compileFile(file, false)),
  ]

  function codeOf(file: string, isAsync: boolean, withStandIns: boolean): Compiled {
    const text = textOf(file)
    const isWorthCompiling =
      file === entry || (text.length < LARGE_MODULE_LENGTH && (withStandIns || MAY_HAVE_ROUTES.test(text)))
    const work = (): Compiled =>
      (isWorthCompiling ? undefined : uncompiled(file, text)) ?? (isAsync ? toImport : toRequire)(file)
    return clock.whileBusy(work, file)
  }
  return { ...options, entry, jiti, resolve: createResolver(jiti, configs), conditionalCalls, textOf, codeOf }
}
