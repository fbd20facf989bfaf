// `toSSG` asks `ssgParams` for a page's values by requesting the text of its pattern, which no typed route takes.
import type { Context, Next } from 'hono'
import { mergePath } from 'hono/utils/url'
import { mountPatternOf } from '../request/matched.js'
import type { Page, Site } from '../request/site.js'

type Probe = Request & { ssgParams?: readonly { readonly locale?: string }[] }

/** Hono fills each translation's pattern with every set of values, though its path may have no `:locale` to tell them apart. */
function keepOwnLocales(probe: Probe, pages: readonly Page[]): void {
  const locales = pages.map(({ locale }) => locale)
  if (!probe.ssgParams || !pages.length || locales.includes(undefined)) return
  probe.ssgParams = probe.ssgParams.filter(({ locale }) => locale === undefined || locales.includes(locale))
}

/** Lets the app's own middleware run, and then that of the page. */
export async function answerProbe(c: Context, site: Site, next: Next): Promise<void> {
  const mount = mountPatternOf(c)
  await next()
  const pages = site.pages.filter(({ path }) => new URL(mergePath(mount, path), c.req.url).href === c.req.url)
  const runFrom = async (step: number): Promise<void> => {
    await pages[0]?.middleware[step]?.(c, () => runFrom(step + 1))
  }
  if (!('ssgParams' in c.req.raw)) await runFrom(0)
  keepOwnLocales(c.req.raw, pages)
}
