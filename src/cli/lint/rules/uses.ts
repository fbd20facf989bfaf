// The places where a URL is used: attributes, `fetch` and redirects, each with the method that it would be sent.
import type { Attribute, Element, Reading } from '../reading.js'
import { argumentOf, type Call, entryOf, optionsOf, stringOf, type Value } from '../value.js'
import { attributeOf, methodsIn, methodsOfForm, overridesInUrl } from './form-methods.js'

export interface Use {
  readonly url: Value
  readonly at: number
  /** Where its element or call begins. */
  readonly from: number
  /** How a message names it. */
  readonly sender: string
  /** The methods that it may send; `undefined` where that is not certain. */
  readonly methods: readonly string[] | undefined
  /** The method that it most likely sends, where `methods` does not tell. */
  readonly likely?: string
  /** It may send PUT, PATCH or DELETE: a form whose partial may hold `_method`, or a redirect of such a request. */
  readonly mayOverride?: boolean
}

const HOLDS_URL = /^(href|action|formaction)$|hx-/
const HTMX = /^(?:data-)?hx-(get|post|put|patch|delete)$/
// A script may send something else than the browser would.
const SCRIPTED_LINK = /click|^(data-)?hx-(get|post|put|patch|delete)$|method$/

function useOfAttribute(element: Element, { name, at }: Attribute, url: Value, isBoosted: boolean): Use[] {
  const { tag, attributes, isOpen } = element
  const { at: from } = element
  const verb = HTMX.exec(name)?.[1]?.toUpperCase()
  if (verb) return [{ url, at, from, sender: name, methods: [verb] }]
  if (name === 'href' && tag !== 'base') {
    const isScripted = /^[A-Z]|-/.test(tag) || isOpen || attributes.some((other) => SCRIPTED_LINK.test(other.name))
    const isOverridden = overridesInUrl(url).some((value) => stringOf(value))
    return [
      { url, at, from, sender: `<${tag}>`, methods: isScripted || isOverridden ? undefined : ['GET'], likely: 'GET' },
    ]
  }
  const isAction = name === 'action' && /form$/i.test(tag)
  if (!isAction && name !== 'formaction') return []
  const form = isAction ? element : element.form?.elements[0]
  const methods = form?.tag === 'form' ? methodsOfForm(form, isAction ? undefined : element, url, isBoosted) : undefined
  return [{ url, at, from, sender: '<form>', methods, likely: 'POST', mayOverride: !!element.form?.isOpen }]
}

function usesOfCall(call: Call): Use[] {
  const { name, at, holder } = call
  const [first, second] = [argumentOf(call, 0), argumentOf(call, 1)]
  // A `fetch` that the script declares or imports may put a base in front.
  if (name === 'fetch' && holder.role === 'global') {
    const methods = methodsIn([entryOf(second, 'method')], 'GET')
    return optionsOf(first).map((url) => ({ url, at, from: at, sender: name, methods }))
  }
  if (name === 'location') return optionsOf(first).map((url) => ({ url, at, from: at, sender: name, methods: ['GET'] }))
  if (name !== 'redirect' || holder.role === 'other') return []
  const isNamed = holder.role === 'route'
  // Express and SvelteKit take the status first.
  const [target, given] = first.kind === 'literal' ? [second, first] : [first, second]
  const status = isNamed ? entryOf(argumentOf(call, 3), 'status') : given
  const keepsPost = status.kind !== 'literal' || status.value === 307 || status.value === 308
  const methods = keepsPost ? undefined : ['GET']
  const urls = isNamed ? [call] : optionsOf(target)
  return urls.map((url) => ({ url, at, from: at, sender: name, methods, likely: 'GET', mayOverride: true }))
}

export function usesIn({ elements, calls }: Reading): Use[] {
  const isBoosted = elements.some(({ attributes }) => attributes.some(({ name }) => name.endsWith('hx-boost')))
  const inAttributes = elements.flatMap((element) =>
    element.attributes
      .filter(({ name }) => HOLDS_URL.test(name))
      .flatMap((attribute) =>
        optionsOf(attribute.value).flatMap((url) => useOfAttribute(element, attribute, url, isBoosted)),
      ),
  )
  const uses = [...inAttributes, ...calls.flatMap(usesOfCall)]
  // Under a `<base>` on another origin, a path from the root is that origin's.
  const bases = elements.filter(({ tag }) => tag === 'base').map((base) => stringOf(attributeOf(base, 'href')))
  return bases.some((href) => href?.includes('//')) ? uses.filter(({ url }) => url.kind !== 'text') : uses
}
