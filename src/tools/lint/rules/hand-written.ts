// A path works, but would not follow its route if that moved.
import { suggestionFor } from '../../fix/call/suggestion.js'
import type { PathLink } from '../resolve/path-link.js'
import type { Project } from '../resolve/project.js'
import { type PathRule, type Rewrite, shown } from './rule.js'

/** A RegExp route has no link, and the routes of a plain Hono app have no names. */
export const canBeNamed = ({ fits }: PathLink, { madeUpNames }: Project): boolean =>
  fits.length > 0 && !fits.some(({ route }) => route.regexp || madeUpNames.has(route.name))

export const callsFor = (rewrite: Rewrite): string =>
  rewrite.fits.map((fit) => suggestionFor(fit, rewrite)).join(' or ')

export const handWritten: PathRule = (link, project, syntax) => {
  if (link.use.isIndirect || !canBeNamed(link, project)) return []
  const { use, text, url, fits } = link
  const rewrite = { use, text, url, fits, syntax }
  return [{ rule: 'hand-written', message: `${shown(text)} is written by hand; use ${callsFor(rewrite)}`, rewrite }]
}
