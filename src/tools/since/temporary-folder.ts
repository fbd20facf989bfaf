// A folder that does not outlive this process.
import { spawn } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives a function that calls it off. */
function removeAfterSignal(folder: string): () => void {
  if (process.platform === 'win32') {
    const stop = (): void => process.exit(130)
    process.on('SIGINT', stop)
    return () => void process.off('SIGINT', stop)
  }
  // A handler of our own would keep Ctrl-C waiting until the scan has ended, and would miss SIGKILL.
  const args = ['-c', 'read line; rm -rf -- "$0"', folder]
  const shell = spawn('/bin/sh', args, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on('error', () => {})
  // A child that failed to start has no id, and Node may then signal this process's whole group.
  return () => void (shell.pid && shell.kill('SIGKILL'))
}

export async function withTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'uri-for-route-')))
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  const callOff = removeAfterSignal(folder)
  process.on('exit', remove)
  try {
    return await work(folder)
  } finally {
    remove()
    process.off('exit', remove)
    callOff()
  }
}
