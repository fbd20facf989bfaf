// The thread through which a command talks to the child. See blocking.ts.
import { parentPort, workerData } from 'node:worker_threads'
import type { ThreadData } from './blocking.js'
import type { Question } from './protocol.js'
import { startChild } from './start.js'

const { job, cwd, replies, hasReply }: ThreadData = workerData
const child = startChild(job, cwd)
const outcome = await child.outcome

if (outcome && 'snapshot' in outcome && outcome.snapshot.types.length) {
  parentPort?.on('message', async (question: Question) => {
    replies.postMessage(await child.ask(question))
    Atomics.store(hasReply, 0, 1)
    Atomics.notify(hasReply, 0)
  })
} else child.end()
parentPort?.postMessage(outcome)
