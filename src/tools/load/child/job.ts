// What the child does with its job.
import { resolve } from 'node:path'
import { type GuardGap, gapWarning } from '../../../table/served.js'
import { readText } from '../../project/files.js'
import { messageOf } from '../../usage-error.js'
import { createTypeHost } from '../custom-type-calls.js'
import { loadModule } from '../load-module.js'
import { createClock } from '../module/clock.js'
import { failureText, SourceError } from '../module/failure.js'
import { createProgram } from '../module/program.js'
import { createRecorder } from '../module/record.js'
import { withNames } from '../module/stand-in.js'
import { hasWithheld } from '../seal/withheld.js'
import { takeSnapshot } from '../snapshot.js'
import { logsSoFar } from './contain.js'
import type { ChildMessage, Job, Outcome, Question, Sent } from './protocol.js'

/** `check` and the editor report these gaps themselves. */
const withoutWarnings = (logs: string, gaps: readonly GuardGap[] = []): string =>
  gaps.reduce((rest, gap) => rest.replaceAll(`${gapWarning(gap)}\n`, ''), logs)

/** `tell` passes a message to the parent. */
export async function runJob(
  job: Job,
  tell: (message: ChildMessage) => void,
): Promise<{ outcome: Outcome; answer: (question: Question) => Sent }> {
  const types = createTypeHost()
  const recorder = job.recordsCalls ? createRecorder() : undefined
  const clock = createClock((within, file) => tell({ within, file }))
  const files = new Set([resolve(job.path)])

  async function load(): Promise<Outcome> {
    try {
      const program = createProgram(job.path, readText(job.path), { ...job, clock, files, recorder })
      const { loaded, usedStandIns } = await loadModule(program, job.exportName)
      const snapshot = takeSnapshot({ ...loaded, files: [...files] }, types, recorder)
      // An app complains of what it lacks, and that is no news if its routes were read all the same.
      return { snapshot, logs: usedStandIns || hasWithheld() ? '' : withoutWarnings(logsSoFar(), loaded.guardGaps) }
    } catch (error) {
      const position = error instanceof SourceError ? error.position : undefined
      const cause = position ? failureText({ cause: messageOf(error), position }) : messageOf(error)
      const message = `cannot load ${job.path}: ${withNames(cause)}`
      return { failure: { message, files: [...files], position }, logs: logsSoFar() }
    }
  }

  const outcome = await load()
  if (!job.isSealed) await clock.untilQuiet()
  clock.stop()
  return { outcome, answer: types.answer }
}
