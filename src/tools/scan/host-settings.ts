// The paths in a host's settings. A path there may be the app's or the host's own, so none is sure to be a link.
import { addPathsIn } from './path-strings.js'
import type { Reading } from './reading.js'
import type { SourceFile } from './value.js'

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*/g

export function readHostSettings(file: SourceFile, reading: Reading): void {
  for (const { 0: masked, index: start } of file.text.matchAll(STRING_OR_COMMENT))
    if (masked[0] !== '#') addPathsIn(reading, { file, masked, start })
}
