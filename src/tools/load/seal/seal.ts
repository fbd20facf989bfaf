// Seals this process for good: it may read files, and can change nothing outside itself.
// Node and Deno enforce most of that with the flags in child/command.ts. This code closes what they leave open, is all
// that Bun has, and turns their errors into calls that do nothing, so that the app still loads.
import { syncBuiltinESMExports } from 'node:module'
import { sealBuiltins } from './builtins.js'
import { sealFiles } from './files.js'
import { sealNetwork } from './network.js'
import { sealRuntime } from './runtimes.js'

/** `log` gets what the app writes to its standard output and error by their descriptors. */
export function seal(log: (text: string) => void): void {
  sealFiles(log)
  sealNetwork()
  sealBuiltins()
  sealRuntime()
  syncBuiltinESMExports()
}
