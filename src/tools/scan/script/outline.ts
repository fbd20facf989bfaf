// The routes that a chain of calls declares, as far as its source spells them out.
import type { Node } from '@babel/types'
import { LOCALE } from '../../../spec/addresses.js'
import { isFunction, keyOf, stringIn, unwrap } from '../../script/syntax.js'
import type { Outline, Sketch } from '../value.js'

export const VERBS: ReadonlySet<string> = new Set(['get', 'post', 'put', 'patch', 'delete', 'del', 'options', 'any'])

export const emptyOutline = (file: string): Outline => ({
  routes: new Map(),
  isOpen: false,
  defaults: [],
  features: [],
  file,
})

/** The properties of an object literal, if each has a plain key. */
function propertiesOf(node: Node | undefined): Map<string, Node> | undefined {
  const object = node && unwrap(node)
  if (object?.type !== 'ObjectExpression') return node ? undefined : new Map()
  const properties = new Map<string, Node>()
  for (const property of object.properties) {
    if (property.type !== 'ObjectProperty') return undefined
    const key = keyOf(property.key, property.computed)
    if (key === undefined) return undefined
    properties.set(key, property.value)
  }
  return properties
}

const sketchOf = (spec: string | undefined): Sketch => ({
  spec,
  keys: spec === undefined ? undefined : (spec.match(/(?<=:)\w+(?:-\w+)*|\*(?!\*)/g) ?? []),
})

/** The translations of a route all have the same params. */
function sketchOfSpec(node: Node | undefined): Sketch {
  const [translation] = propertiesOf(node)?.values() ?? []
  if (!translation) return sketchOf(stringIn(node))
  const { keys } = sketchOf(stringIn(translation))
  return { spec: undefined, keys: keys && [...keys, LOCALE] }
}

const withRoutes = (outline: Outline, added: Iterable<readonly [string, Sketch]>): Outline => ({
  ...outline,
  routes: new Map([...outline.routes, ...added]),
})

const opened = (outline: Outline): Outline => ({ ...outline, isOpen: true })

/** The keys that have a default after a call of `with`. */
export function defaultsAfter(before: Outline['defaults'], settings: Node | undefined): Outline['defaults'] {
  const given = propertiesOf(settings)
  const keys = given && propertiesOf(given.get('defaults'))?.keys()
  return !keys || before === 'any' ? 'any' : [...before, ...keys]
}

function withGroup(outline: Outline, group: Outline | undefined, front: Sketch, name: string): Outline {
  if (!group) return opened(outline)
  const behindFront = ({ spec, keys, site }: Sketch): Sketch => ({
    site,
    spec: front.spec === undefined ? undefined : spec && front.spec + spec,
    keys: front.keys && keys && [...front.keys, ...keys],
  })
  return {
    ...withRoutes(
      outline,
      [...group.routes].map(([own, sketch]) => [name + own, behindFront(sketch)]),
    ),
    isOpen: outline.isOpen || group.isOpen,
    features: [...outline.features, ...group.features],
  }
}

/** The outline after one more call of its chain. `outlineOf` reads a table, or a function that makes one. */
export function extendOutline(
  outline: Outline,
  method: string,
  [first, second, third]: readonly Node[],
  site: Sketch['site'],
  outlineOf: (group: Node) => Outline | undefined,
): Outline | undefined {
  if (VERBS.has(method)) {
    const name = stringIn(first)
    return name === undefined ? opened(outline) : withRoutes(outline, [[name, { ...sketchOfSpec(second), site }]])
  }
  switch (method) {
    case 'add': {
      const lines = propertiesOf(first)
      const specIn = (line: Node): string | undefined =>
        stringIn(propertiesOf(line)?.get('route') ?? line)?.replace(/^\S+\s*/, '')
      const added = [...(lines ?? [])].map(([name, line]) => [name, { ...sketchOf(specIn(line)), site }] as const)
      return lines ? withRoutes(outline, added) : opened(outline)
    }
    case 'with':
      return { ...outline, defaults: defaultsAfter(outline.defaults, first) }
    case 'merge':
      return withGroup(outline, first && outlineOf(first), sketchOf(''), '')
    case 'prefix':
    case 'subdomain': {
      const options = propertiesOf(third)
      const name = options && (options.has('name') ? stringIn(options.get('name')) : '')
      const group = second && outlineOf(second)
      const features = group && !isFunction(second) ? [...outline.features, group] : outline.features
      const front = { ...sketchOfSpec(first), ...(method === 'subdomain' && { spec: '' }) }
      return withGroup({ ...outline, features }, name === undefined ? undefined : group, front, name ?? '')
    }
    default:
      return undefined
  }
}
