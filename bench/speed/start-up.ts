// What a cold start pays: code that the engine has not yet seen, in a new process each time.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { median, printTable } from '../report.js'
import { OURS } from './peers.js'

const RUNS = 9
const SCRIPT = fileURLToPath(new URL('first-answer.ts', import.meta.url))

const firstAnswer = (task: string, library: string): number =>
  Number(execFileSync(process.execPath, [...process.execArgv, SCRIPT, task, library], { encoding: 'utf8' }))

export function startUp(): void {
  const rows = Object.entries({ link: 'path-to-regexp', match: 'find-my-way' }).map(([task, peer]) => {
    const runs = Array.from({ length: RUNS }, () => ({
      ours: firstAnswer(task, OURS),
      theirs: firstAnswer(task, peer),
    }))
    const [ours, theirs] = [median(runs.map((run) => run.ours)), median(runs.map((run) => run.theirs))]
    return [`the first ${task}`, `${ours.toFixed(1)} ms`, peer, `${theirs.toFixed(1)} ms`, (theirs / ours).toFixed(2)]
  })
  printTable(
    "Declare GitHub's table in a new process",
    ['until', 'ours', 'peer', 'its time', 'our speed over its'],
    rows,
  )
}
