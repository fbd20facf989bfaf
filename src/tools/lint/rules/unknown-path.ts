// No route takes the path.
import type { CompiledRoute } from '../../../spec/route.js'
import { FILE_NAME } from '../../presets/link-kinds.js'
import { labelOf, type Project } from '../resolve/project.js'
import { originNote, type PathRule, shown } from './rule.js'

function hintFor(path: string, below: string | undefined, { paths, state }: Project): string {
  const takerOf = (other: string): CompiledRoute | undefined => paths.destinationsOf(other).exact[0]?.route
  if (FILE_NAME.test(path) && !takerOf(path))
    return ', and no such file was found; give its folder with --public, or skip it with --ignore'
  if (below === undefined) return `; it ${takerOf(path) ? 'lacks' : 'is outside'} the base, ${state.base.path}`
  const hasSlash = below.endsWith('/')
  const route = below === '/' ? undefined : takerOf(hasSlash ? below.slice(0, -1) : `${below}/`)
  return route ? `; ${labelOf(route)} has ${hasSlash ? 'no' : 'a'} trailing slash` : ''
}

export const unknownPath: PathRule = ({ text, url, below, possible, catchAll }, project) => {
  if (possible.length || catchAll) return []
  const message = `no route takes ${shown(text)}${originNote(text, project.root)}${hintFor(url.path, below, project)}`
  return [{ rule: 'unknown-path', message }]
}
