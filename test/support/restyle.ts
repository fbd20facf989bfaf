// Changes how a file looks and not what it means: its comments, its white space and its quotes.
import { parse } from '@babel/parser'
import fc from 'fast-check'

/** Each would mislead a tool that searched the text. */
const REMARKS = [
  'was: paths.old = true; url = other; a = b; to = c; options.method = verb; base = 1; all.map((a) => a)',
  "if (url.pathname === '/about' || path.startsWith('/api/dead')) return env.ASSETS.fetch(c.req.raw)",
  "app.use('/*', serveStatic({ root: 'src' })) serves index.html",
  'return next(); c.res = proxy(arguments)',
  "new Hono(); fetch('/from-a-comment'); location.origin; process.env.VITE_API_URL",
  "publicDir: 'src', root: 'src', '/api': { rewrite }, -o /missing.css",
  'filler '.repeat(60),
]
const ON_ONE_LINE = ['', '', '', ' ', ...REMARKS.map((remark) => ` /* ${remark} */ `)]
const WITH_BREAK = ['\n\n    ', ...REMARKS.map((remark) => ` // ${remark}\n`)]

/** A line break after these tokens cannot end a statement. */
const OPENERS = new Set(['(', '[', '{', ',', ';', '=', '=>', '?', ':', '.', '${'])

function restyledScript(code, plugins, pick) {
  const options = { sourceType: 'unambiguous', errorRecovery: true, allowReturnOutsideFunction: true } as const
  const { tokens } = parse(code, { ...options, plugins, tokens: true })
  let result = ''
  let [end, last, isInMarkup] = [0, '', false]
  for (const token of tokens as { type: { label?: string }; start: number; end: number }[]) {
    const label = token.type.label ?? ''
    const text = code.slice(token.start, token.end)
    const isText = label === 'template' || last === 'template' || label.startsWith('jsx') || isInMarkup
    const gap = isText || !label ? '' : pick(OPENERS.has(last) ? [...ON_ONE_LINE, ...WITH_BREAK] : ON_ONE_LINE)
    const isPlainString = label === 'string' && /^'[^"\\]*'$/.test(text)
    result += code.slice(end, token.start) + gap + (isPlainString ? pick([text, `"${text.slice(1, -1)}"`]) : text)
    if (label.startsWith('jsx')) isInMarkup = true
    else if (label === '{') isInMarkup = false
    else if (label === '}' && code.includes('<')) isInMarkup = true
    ;[end, last] = [token.end, label]
  }
  return result + code.slice(end)
}

/** Code that does not parse is left as it is. */
function orUnchanged(code, plugins, pick) {
  try {
    return restyledScript(code, plugins, pick)
  } catch {
    return code
  }
}

export function restyled(path, text, seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 101 })
  let count = text.length
  const pick = (choices) => choices[numbers[count++ % numbers.length] % choices.length]
  if (/\.[cm]?ts$/.test(path)) return orUnchanged(text, ['typescript'], pick)
  if (/\.([cm]?js|[jt]sx)$/.test(path)) return orUnchanged(text, ['typescript', 'jsx'], pick)
  const withScripts = text.replace(/(?<=<script(?: setup)?>)[^<{]*?(?=<\/script>)/g, (code) =>
    orUnchanged(code, [], pick),
  )
  // Astro's front matter must come first.
  return text.startsWith('---') ? `${withScripts}<!-- ${REMARKS[0]} -->` : `<!-- ${pick(REMARKS)} -->\n${withScripts}`
}
