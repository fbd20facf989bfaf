// The matcher calls a custom type's functions and cannot await them, but they live in the child.
// So a thread holds the child's pipes, and the command blocks until that thread has the reply.
import { once } from 'node:events'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { scriptNamed } from './command.js'
import { type Job, LIMIT_SECONDS, type Outcome, type Question, type Sent } from './protocol.js'

export interface ThreadData {
  readonly job: Job
  readonly cwd: string
  readonly replies: MessagePort
  readonly hasReply: Int32Array
}

/** If the table has custom types, the child lives as long as this process. */
export async function runInChild(
  job: Job,
  cwd: string,
): Promise<{ outcome: Outcome; ask: (question: Question) => Sent }> {
  const { port1: inbox, port2: replies } = new MessageChannel()
  const hasReply = new Int32Array(new SharedArrayBuffer(4))
  const workerData: ThreadData = { job, cwd, replies, hasReply }
  const thread = new Worker(scriptNamed('thread.js'), { workerData, transferList: [replies], execArgv: [] })
  const [outcome] = await once(thread, 'message')
  thread.unref()

  function ask(question: Question): Sent {
    Atomics.store(hasReply, 0, 0)
    thread.postMessage(question)
    Atomics.wait(hasReply, 0, 0, LIMIT_SECONDS * 1000)
    const reply = receiveMessageOnPort(inbox)
    if (reply) return reply.message
    // The matcher would take an error for the type's own way to reject a value.
    console.error(`uri-for-route: a custom type of ${job.path} was still running after ${LIMIT_SECONDS} seconds`)
    return process.exit(2)
  }
  return { outcome, ask }
}
