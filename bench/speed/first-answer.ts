// Prints the milliseconds that one library takes, in a new process, to declare the table and answer once.
import { builders, matchers } from './peers.js'
import { routes, type Sample, samples } from './samples.js'

const [, , task, library = ''] = process.argv
const declare = (task === 'link' ? builders : matchers)[library]
globalThis.gc?.()
const start = performance.now()
if (!declare?.(routes)(samples[2] as Sample)) throw new Error(`no answer from ${library}`)
console.log(performance.now() - start)
