// The Hono patterns under which a route is registered. They are wider than the spec, and use only what all of
// Hono's routers agree on: literals, whole-segment `:name`, and a trailing `/*`.

import type { CompiledRoute } from '../spec/route.js'
import type { Segment } from '../spec/tokens.js'
import { mayEndInSlash } from '../spec/tokens.js'

export interface Pattern {
  readonly path: string
  /** Another spelling of a page that has a pattern already, which `showRoutes` and `toSSG` should pass over. */
  readonly isAlias: boolean
}

// Each optional may double the patterns. Past this many, a wildcard stands for the rest.
const MAX_FORMS = 8

const HONO_SYNTAX = /[:*{}?%|()[\]^]/
// PatternRouter makes a RegExp group of each name.
const HONO_NAME = /^[a-z]\w*$/i

function widen({ texts: [text = ''], slots: [slot] }: Segment, depth: number): string {
  if (!slot && !HONO_SYNTAX.test(text)) return text
  return slot && HONO_NAME.test(slot.name) ? `:${slot.name}` : `:_${depth}`
}

/** Whether Hono's own `c.req.param()` gives this route's values as they are. */
export const hasNativeParams = (route: CompiledRoute): boolean =>
  route.plain && route.segments.every((segment, depth) => !widen(segment, depth).startsWith(':_'))

/** The whole segments that every match of the RegExp begins with. */
function literalStart(regexp: RegExp): string {
  let outline = regexp.source.replace(/\\.|\[(\\.|[^\]])*\]/g, '')
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, '')
  const isAnchored = regexp.sticky || regexp.source[0] === '^'
  if (!isAnchored || /[imv]/.test(regexp.flags) || outline.includes('|')) return ''
  return /^\^?((?:\\\/[\w-]+)+)\\\/(?![?*{])/.exec(regexp.source)?.[1]?.replaceAll('\\', '') ?? ''
}

export function patternsOf(route: CompiledRoute): Pattern[] {
  const { segments, regexp } = route
  let forms = ['']
  const isClosed = segments.every((segment, depth) => {
    if (segment.slots[0]?.name === '**' || forms.length > MAX_FORMS) return false
    const longer = forms.map((form) => `${form}/${widen(segment, depth)}`)
    const all = segment.whole?.optional ? [...longer, ...forms] : longer
    const shapes = all.map((form) => form.replace(/:\w+/g, ':'))
    forms = all.filter((_, index) => shapes.indexOf(shapes[index] as string) === index)
    return true
  })
  if (regexp || !isClosed) {
    const start = regexp && isClosed ? literalStart(regexp) : ''
    // LinearRouter refuses a pattern that has both a name and a wildcard.
    const stems = new Set(forms.map((form) => (form + start).replace(/\/:.*/s, '')))
    return [...stems].map((stem) => ({ path: `${stem}/*`, isAlias: false }))
  }
  return forms.flatMap((form) => {
    // `strict: false` trims the slash of a request, and a mount trims that of the root.
    const alias = form.endsWith('/') ? form.slice(0, -1) : mayEndInSlash(route) ? form && `${form}/` : undefined
    const main = { path: form || '/', isAlias: false }
    return alias === undefined ? [main] : [main, { path: alias, isAlias: true }]
  })
}
