// A route's name stands where a URL belongs, as in `c.redirect('account.show')`. A browser would take it for a relative URL.
import { show } from '../../../errors.js'
import type { Use } from '../../scan/reading.js'
import { stringOf } from '../../scan/value.js'
import type { Project } from '../resolve/project.js'
import type { Verdict } from './rule.js'

export function nameAsUrl({ url, via, sender, takesNoName }: Use, project: Project): Verdict | undefined {
  const name = via === 'browser' && takesNoName !== false ? stringOf(url) : undefined
  if (!name || !project.names.routeNamed(name) || project.madeUpNames.has(name)) return undefined
  const call = `${sender === 'redirect' ? 'route.redirect' : 'pathForRoute'}('${name}')`
  const message = `${show(name)} is the name of a route, but ${sender} takes a URL; use ${call}`
  // A single word may work as a relative URL, from some page.
  const mayWork = !name.includes('.') || project.routes.some(({ spec }) => spec.endsWith(`/${name}`))
  return { rule: mayWork ? 'hand-written' : 'unknown-path', message }
}
