// Decides how often a module is run, and how.
import { muteLogs, uncaughtErrors } from './child/contain.js'
import type { Loaded } from './load.js'
import { failureOf, SourceError } from './module/failure.js'
import { createStandIns } from './module/missing.js'
import { type Module, runModule } from './module/module.js'
import type { Program } from './module/program.js'
import { readModule } from './read-module.js'

/** An error of an async `main()` that nothing caught would have ended the app. */
function requireSurvival({ recovery }: Module): void {
  if (recovery.hasLetThrough() && uncaughtErrors().length) throw uncaughtErrors()[0]
}

export interface Reading {
  readonly loaded: Omit<Loaded, 'files'>
  readonly usedStandIns: boolean
}

/** Runs the module as it is. If that fails under the seal, runs it again with stand-ins, past each statement that throws. */
async function readInTwoSteps(program: Program, exportName: string | undefined): Promise<Reading> {
  const real = createStandIns()
  let caught: Set<string> | undefined
  try {
    const module = await runModule(program, real).catch((error) => {
      caught = real.caughtBefore(error)
      throw error
    })
    const loaded = await readModule(module, exportName)
    requireSurvival(module)
    return { loaded, usedStandIns: false }
  } catch (error) {
    if (error instanceof SourceError) throw error
    if (!program.isSealed) throw SourceError.from(failureOf(error, { file: program.entry, line: 1, column: 1 }))
  }

  // It would print the same again.
  muteLogs()
  // If the first run came to its end with no table, what it caught may be the very thing that it lacked.
  const standIns = createStandIns(caught ?? new Set())
  const module = await runModule(program, standIns).catch((error: Error) => {
    // A route that is missing from a table, for one, may be missing because of a stand-in.
    error.message = [error.message, ...standIns.remarks()].join('. ')
    throw error
  })
  return { loaded: await readModule(module, exportName), usedStandIns: true }
}

export async function loadModule(program: Program, exportName: string | undefined): Promise<Reading> {
  const { clock } = program
  try {
    const reading = await readInTwoSteps(program, exportName)
    if (!reading.loaded.gaps.length || !clock.hasHurried()) return reading
  } catch (error) {
    if (!clock.hasHurried()) throw error
  }
  // A wait that was cut short to save time may be the very one that the table needs.
  clock.stopHurrying()
  muteLogs()
  return readInTwoSteps(program, exportName)
}
