// Whether a generated file needs to be written again.
import { attempt } from '../../values/custom.js'
import { readText } from '../project/files.js'

/** True if the file has this content, even after a formatter has been over it. */
export async function holdsAlready(path: string, text: string): Promise<boolean> {
  const stored = attempt(() => readText(path))
  if (stored === undefined || stored === text) return stored === text
  const contentOf = /\.json$/i.test(path)
    ? (json: string): string => JSON.stringify(JSON.parse(json))
    : (await import('./module-content.js')).moduleContent
  const content = attempt(() => contentOf(stored))
  return content !== undefined && content === contentOf(text)
}
