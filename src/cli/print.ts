import { fstatSync, writeFileSync } from 'node:fs'
import { messageOf, UsageError } from '../tools/usage-error.js'

const textOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('')

async function write(stream: NodeJS.WriteStream & { fd: number }, text: string): Promise<void> {
  if (!text) return
  // On a file, Node's stream takes a short write for a whole one, so a full disk would cut the text in silence.
  if (fstatSync(stream.fd).isFile()) return writeFileSync(stream.fd, text)
  await new Promise<void>((resolve, reject) => {
    stream.on('error', reject)
    stream.write(text, (error) => (error ? reject(error) : resolve()))
  })
}

export async function printReport(lines: readonly string[]): Promise<void> {
  try {
    await write(process.stdout, textOf(lines))
  } catch (error) {
    // A reader such as `head` closes the pipe once it has what it wants.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return
    throw new UsageError(`cannot write to standard output: ${messageOf(error)}`)
  }
}

/** If standard error fails too, there is nowhere left to say so. */
export const printNotes = (lines: readonly string[]): Promise<void> =>
  write(process.stderr, textOf(lines)).catch(() => {})
