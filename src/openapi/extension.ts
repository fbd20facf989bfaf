// What OpenAPI has no words for goes into an extension of the operation, where `import` finds it.
import type { CompiledRoute } from '../spec/route.js'

export const EXTENSION = 'x-uri-for-route'

export interface Extension {
  /** The route that the operation is a translation or an old spec of. */
  readonly route?: string
  readonly locale?: string
  readonly moved?: true
  readonly lenient?: true
}

export function extensionOf({ name, locale, moved, lenient }: CompiledRoute): Extension | undefined {
  const address = moved ? { route: name, moved } : locale && { route: name, locale }
  return address || lenient ? { ...address, ...(lenient && { lenient }) } : undefined
}
