// The routes of a table, at the paths where an app serves them.
import { underMount as joinMount } from '../../../link/root.js'
import { addressesOf, slotsOf } from '../../../spec/addresses.js'
import { withLeadingSlash } from '../../../spec/parse.js'
import type { CompiledRoute, Declaration } from '../../../spec/route.js'
import { convertPattern } from './pattern.js'

const namesIn = (route: CompiledRoute): string[] => [
  ...addressesOf(route)
    .flatMap(slotsOf)
    .map(({ name }) => name),
  ...(route.fields?.keys() ?? []),
]

/** The spec of a mount. A wildcard in it stands for one segment, since the table's specs follow. */
export function convertMount(basePath: string, takenNames: readonly string[] = []): { spec: string; isWider: boolean } {
  const { spec, isWider } = convertPattern(`${basePath.replace(/\/$/, '')}/-`, takenNames)
  return { spec: spec.replace(/\/-$/, ''), isWider }
}

/** Unlike `prefix`, a mount moves the old specs too, and its root is spelt as the mount is. */
export function underMount(route: CompiledRoute, basePath: string): Declaration {
  if (basePath === '/') return { ...route, inner: route }
  const { spec, regexp, translations, was } = route
  const mount = convertMount(basePath, namesIn(route)).spec + (basePath.endsWith('/') ? '/' : '')
  // The spec of a RegExp route is only what goes before it.
  const join = (spec: string): string => joinMount(mount, withLeadingSlash(spec), !regexp)
  // Behind a prefix a RegExp must match at once, and this one could match anywhere.
  const floats = regexp && !spec && !regexp.source.startsWith('^')
  return {
    ...route,
    spec: join(spec),
    regexp: floats ? new RegExp(`.*?(?:${regexp.source})`, regexp.flags) : regexp,
    translations: translations && Object.fromEntries(Object.entries(translations).map(([key, at]) => [key, join(at)])),
    was: was?.map(join),
    inner: route,
  }
}
