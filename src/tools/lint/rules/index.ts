// The rules for one link, in order. The first that finds something gives the verdict.
import { badArguments, badQuery, ignoredValue } from './bad-arguments.js'
import { catchAll } from './catch-all.js'
import { handWritten } from './hand-written.js'
import { moved } from './moved.js'
import type { NameRule, PathRule } from './rule.js'
import { unknownName } from './unknown-name.js'
import { unknownPath } from './unknown-path.js'
import { wrongMethodOfCall, wrongMethodOfPath } from './wrong-method.js'

export const NAME_RULES: readonly NameRule[] = [unknownName, badArguments, wrongMethodOfCall]

export const PATH_RULES: readonly PathRule[] = [
  unknownPath,
  catchAll,
  wrongMethodOfPath,
  badQuery,
  ignoredValue,
  moved,
  handWritten,
]
