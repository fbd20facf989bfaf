// The places where a URL is used, each with the method that it would be sent.
import { type AttributeKind, attributeKindOf, COMPONENT, FILE_NAME } from '../../presets/link-kinds.js'
import { type Sent, sentByRedirect } from '../methods.js'
import type { Attribute, Element, Reading, Use } from '../reading.js'
import { argumentOf, type Call, entryOf, optionsOf, pathOf, stringOf, type Value } from '../value.js'
import { attributeOf, methodsOfForm, overridesInUrl } from './form-methods.js'

// A script may send something else than the browser would.
const SCRIPTED_LINK = /click|^(data-)?hx-(get|post|put|patch|delete)$|method$/

function sentBy(
  element: Element,
  name: string,
  { sends, via }: AttributeKind,
  url: Value,
  isBoosted: boolean,
): Sent & Pick<Use, 'sender'> {
  const { tag, attributes, isOpen } = element
  if (sends === 'htmx') return { sender: name, methods: [name.replace(/.*-/, '').toUpperCase()] }
  if (sends === 'link') {
    const isUnknown = isOpen || (via === 'browser' && COMPONENT.test(tag))
    const isScripted = isUnknown || attributes.some((other) => SCRIPTED_LINK.test(other.name))
    const isOverridden = overridesInUrl(url).some((value) => stringOf(value))
    return { sender: `<${tag}>`, methods: isScripted || isOverridden ? undefined : ['GET'], likely: 'GET' }
  }
  if (sends !== 'form') return { sender: name, methods: undefined, likely: 'GET' }
  const isAction = name === 'action'
  const form = isAction ? element : element.form?.elements[0]
  const methods = form?.tag === 'form' ? methodsOfForm(form, isAction ? undefined : element, url, isBoosted) : undefined
  return { sender: '<form>', methods, likely: 'POST', mayOverride: !!element.form?.isOpen }
}

function usesOfAttribute(element: Element, { name, value, at }: Attribute, isBoosted: boolean): Use[] {
  const kind = attributeKindOf(element.tag, name)
  if (!kind) return []
  const { via } = kind
  // A bundler writes many of the files that pages load, so nothing tells whether one will be there.
  const mayBeRoute = (url: Value): boolean =>
    url.kind === 'call' || (url.kind === 'text' && /^\/.*\w/.test(url.text) && !FILE_NAME.test(pathOf(url)))
  const urls = kind.sends === 'source' ? optionsOf(value).filter(mayBeRoute) : optionsOf(value)
  return urls.map((url) => ({
    url,
    at,
    from: element.at,
    via,
    ...sentBy(element, name, kind, url, isBoosted),
  }))
}

/** A handler's `route.redirect`, whose URL is the call itself. */
function usesOfCall(call: Call): Use[] {
  const { name, at, holder } = call
  if (name !== 'redirect' || holder.role !== 'route') return []
  const sent = sentByRedirect(entryOf(argumentOf(call, 3), 'status'))
  return [{ url: call, at, from: at, sender: name, via: 'browser', ...sent }]
}

export function usesIn({ elements, calls, uses: inCode }: Reading): Use[] {
  const isBoosted = elements.some(({ attributes }) => attributes.some(({ name }) => name.endsWith('hx-boost')))
  const inAttributes = elements.flatMap((element) =>
    element.attributes.flatMap((attribute) => usesOfAttribute(element, attribute, isBoosted)),
  )
  const uses = [...inAttributes, ...inCode, ...calls.flatMap(usesOfCall)]
  // Under a `<base>` on another origin, a path from the root is that origin's.
  const bases = elements.filter(({ tag }) => tag === 'base').map((base) => stringOf(attributeOf(base, 'href')))
  return bases.some((href) => href?.includes('//')) ? uses.filter(({ url }) => url.kind !== 'text') : uses
}
