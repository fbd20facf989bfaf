import type { Command } from '../options.js'

export const lsp: Command = {
  operands: [],
  // The protocol's library reads the second itself, and exits once that process is gone.
  flags: ['stdio', 'clientProcessId'],
  summary: 'run the language server, for an editor',
  example: '--stdio',
  async run() {
    // One request that fails must not end the server. Standard output is for the protocol alone.
    process.on('uncaughtException', (error) => console.error(error))
    const { serveStdio } = await import('../../editor/server.js')
    serveStdio()
    // The server ends the process itself.
    return new Promise(() => {})
  },
}
