// The process that runs a user's module. It sends back the table as plain data, and then runs its custom types on request.
import { seal } from '../seal/seal.js'
import { receive, send } from './channel.js'
import { containApp, log } from './contain.js'
import type { Job, Question } from './protocol.js'

const job = receive<Job>()
// Not `process.exit`, which would run the app's exit handlers.
const exit: () => void = Object(process).reallyExit.bind(process, 0)

if (job) {
  containApp()
  if (job.isSealed) seal(log)
  // Only now, so that no code holds on to a function that the seal replaces.
  const { runJob } = await import('./job.js')
  const { outcome, answer } = await runJob(job, send)
  send({ outcome })
  for (let question = receive<Question>(); question; question = receive()) send({ reply: answer(question) })
}
exit()
