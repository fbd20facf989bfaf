import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { root } from '../types/compile.js'

/** The code of a module, bundled and minified, and its size in gzip. */
export function bundle(contents: string): { code: string; inputs: string[]; bytes: number } {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  const code = outputFiles[0]?.text ?? ''
  return { code, inputs: Object.keys(metafile.inputs), bytes: gzipSync(code, { level: 9 }).length }
}

export const CORE = "export { defineRoutes } from 'uri-for-route'"
