// One run of a module and those that it imports.
import { setImmediate } from 'node:timers/promises'
import { runInThisContext } from 'node:vm'
import { isHonoApp } from '../app/entries.js'
import type { Compiled } from '../compile/compile.js'
import type { Gap } from '../gaps.js'
import { forgetUnwritten } from '../seal/withheld.js'
import type { ConditionalCalls } from './conditional.js'
import { decorateClass, decorateMembers } from './decorate.js'
import type { Exports } from './exports.js'
import { traceCall } from './frames.js'
import { lenientTables } from './lenient-tables.js'
import type { StandIns } from './missing.js'
import type { Program } from './program.js'
import { createRecovery, type Recovery } from './recovery.js'
import { createRunner, type OwnModule } from './runner.js'
import { withStandIns } from './stand-in.js'
import { createUnreached, type Unreached } from './unreached.js'
import { type Recording, startRecording } from './watch.js'

export interface Variable {
  readonly name: string
  /** Whether the code reads its `fetch`. */
  readonly isFetched: boolean
  get(): unknown
}

export interface Module {
  readonly program: Program
  readonly file: string
  readonly source: string
  readonly exports: Exports
  /** The top-level variables of the module, whether it exports them or not. */
  readonly variables: readonly Variable[]
  readonly unreached: Unreached
  readonly recording: Recording
  readonly standIns: StandIns
  readonly recovery: Recovery
  /** The specifiers of the packages that were imported. */
  readonly packages: ReadonlySet<string>
  readonly conditionalCalls: ConditionalCalls
}

/** What a module lacks after a statement of it was skipped may be what that would have set. */
function completed(exports: unknown, standIn: object): unknown {
  if (isHonoApp(exports) || Object(exports) !== exports) return exports
  // A stand-in would make CommonJS pass for an ES module.
  if (!Object.hasOwn(exports as object, '__esModule'))
    Reflect.defineProperty(exports as object, '__esModule', { value: false })
  return withStandIns(exports as object, standIn)
}

let endLastRun = (): void => {}

/** Rejects with what the entry throws. */
export async function runModule(program: Program, standIns: StandIns): Promise<Module> {
  endLastRun()
  forgetUnwritten()
  // An error from deep in a package must still show the project's own call.
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50)
  const { entry, conditionalCalls } = program
  const recording = startRecording()
  const recovery = createRecovery(program, standIns, recording)
  const packages = new Set<string>()
  const variables: Variable[] = []
  const unreached = createUnreached(standIns)

  const loaderFor = (file: string, { data }: Compiled): object => ({
    ...recovery.functionsFor(file),
    ...unreached.functionsFor(file),
    decorateClass,
    decorateMembers,
    data: (index: number) => runInThisContext(`(${data[index]})`),
    variables: (all: Variable[]) => variables.push(...all),
  })

  function onEnd(module: OwnModule, thrown?: { error: unknown }): void {
    const { file } = module
    // The rest of the module is lost, with whatever it would have imported or declared.
    if (thrown)
      recovery.functionsFor(file).skip(thrown.error, [1, 1], { isTopLevel: true, imports: !file.endsWith('.json') })
    const skipped = recovery.skipped.find((each) => each.file === file && each.isTopLevel)
    if (skipped) module.exports = completed(module.exports, standIns.get(skipped.missing))
  }

  function adapt(name: string, exports: object): object {
    packages.add(name)
    const isLenient = standIns.replacesFailures && /^uri-for-route(\/hono)?$/.test(name)
    return isLenient ? lenientTables(exports, standIns, () => [...program.files].map(program.textOf)) : exports
  }

  const runner = createRunner(program, {
    standIns,
    adapt,
    loaderFor,
    onEnd,
    onUnknownImport(cause) {
      const gap: Gap = { ...(traceCall()() ?? { file: entry, line: 1, column: 1 }), prefix: '', ...cause }
      recovery.gaps.push(gap)
    },
  })

  endLastRun = () => {
    recovery.end()
    runner.forget()
  }

  const { exports } = await runner.runEntry()
  // An async `main()` that waits only for stand-ins is done after this.
  await setImmediate()
  const parts = { program, variables, unreached, recording, standIns, recovery, packages, conditionalCalls }
  return { file: entry, source: program.textOf(entry), exports: Object(exports), ...parts }
}
