import { show } from '../../errors.js'
import { nameTest } from '../../table/select.js'
import { describeGap } from '../../table/served.js'
import { routesOf } from '../../table/state.js'
import { addressMarks, describeAddress, urlOn } from '../../tools/address-text.js'
import { findMissingLocales } from '../../tools/analysis/defaults.js'
import { findHidden } from '../../tools/analysis/hidden.js'
import { localeAdvice } from '../../tools/analysis/locale-advice.js'
import { findMisledOldSpecs } from '../../tools/analysis/old-locales.js'
import { gapNotes, isModulePath, type Loaded, loadTables, unreadNotes } from '../../tools/load/load.js'
import { mayPassOn } from '../../tools/made-up.js'
import { count, printable } from '../../tools/words.js'
import type { Command } from '../options.js'
import { paint } from '../report.js'

interface Warning {
  readonly rule: 'unguarded' | 'default-locale' | 'old-locale'
  readonly name: string
  readonly message: string
}

function settingWarnings({ state, guardGaps = [] }: Loaded): Warning[] {
  const gaps = guardGaps.map((gap): Warning => ({ rule: 'unguarded', name: gap.name, message: describeGap(gap) }))
  const locales = findMissingLocales(state).map(({ route: { name }, locale, locales }): Warning => {
    const fault = `The default locale is ${show(locale)}, but the route ${show(name)} has only ${locales.join(', ')}`
    const fix = `Add a spec for ${show(locale)}, or give each link to it a locale.`
    return { rule: 'default-locale', name, message: `${fault}, so a link that relies on the default throws. ${fix}` }
  })
  const oldSpecs = findMisledOldSpecs(routesOf(state)).map(({ old: { name, spec, locale }, fixed }): Warning => {
    const fault = `The old spec ${show(spec)} of the route ${show(name)} redirects to the locale ${show(locale)}`
    return { rule: 'old-locale', name, message: `${fault}. To keep its language, write ${show(fixed)}.` }
  })
  return [...gaps, ...locales, ...oldSpecs]
}

export const check: Command = {
  operands: ['FILE'],
  usesSettings: true,
  flags: ['export', 'allow', 'strict'],
  summary: 'find routes that an earlier one hides, or that a guard or a default locale misses',
  example: 'src/routes.ts --allow fallback',
  async run([file], flags, { provenance } = {}) {
    const loaded = await loadTables(file, flags.export, 'placeholder', provenance)
    const { state } = loaded
    // With placeholders for its custom types, a manifest is opened without its defaults.
    const withDefaults = isModulePath(file) ? loaded : await loadTables(file, flags.export)
    const allowed = (flags.allow ?? []).map((pattern) => nameTest(state, pattern))
    const isAllowed = (name: string): boolean => allowed.some((test) => test(name))
    // `--allow` is there for routes that are hidden on purpose, which says nothing of their guards.
    const warnings = settingWarnings(withDefaults).filter(({ rule, name }) => rule === 'unguarded' || !isAllowed(name))
    const findings = findHidden(routesOf(state))
      .filter(({ route }) => !isAllowed(route.name))
      .map((finding) => (mayPassOn(finding.by) ? { ...finding, level: 'warning' } : finding))
      .map((finding) => ({ ...finding, url: finding.path ? urlOn(finding.subdomain, state.base, finding.path) : null }))
      .map((finding) => ({ ...finding, advice: localeAdvice(finding) }))
    const errors = findings.filter(({ level }) => level === 'error').length
    return {
      json: [
        ...findings.map(({ level, route, by, method, url, advice }) => ({
          level,
          name: route.name,
          ...addressMarks(route),
          hiddenBy: by.name,
          method,
          url,
          advice,
        })),
        ...warnings.map((warning) => ({ level: 'warning', ...warning })),
      ],
      lines: [
        ...findings.flatMap(({ level, route, by, method, url, advice }) => [
          level === 'error'
            ? `${paint('red', 'error')}: ${describeAddress(route)} can never be reached`
            : `${paint('yellow', 'warning')}: ${describeAddress(route)} is partly hidden`,
          `  ${url ? printable(`${method} ${url}`) : 'each request'} goes to ${describeAddress(by)}${mayPassOn(by) ? ', unless that calls next()' : ''}`,
          ...(advice ? [`  ${printable(advice)}`] : []),
        ]),
        ...warnings.map(({ message }) => `${paint('yellow', 'warning')}: ${printable(message)}`),
        `${count(state.size, 'route')}, ${count(errors, 'error')}, ${count(findings.length - errors + warnings.length, 'warning')}`,
      ],
      notes: [...unreadNotes(loaded), ...gapNotes(loaded)],
      hasFindings: errors > 0 || (!!flags.strict && findings.length + warnings.length + loaded.gaps.length > 0),
    }
  },
}
