import { nameTest } from '../../table/select.js'
import { routesOf } from '../../table/state.js'
import { addressMarks, describeAddress, urlOn } from '../../tools/address-text.js'
import { findHidden } from '../../tools/analysis/hidden.js'
import { gapNotes, loadTables, unreadNotes } from '../../tools/load/load.js'
import { mayPassOn } from '../../tools/made-up.js'
import { count, printable } from '../../tools/words.js'
import type { Command } from '../options.js'
import { paint } from '../report.js'

export const check: Command = {
  operands: ['FILE'],
  usesSettings: true,
  flags: ['export', 'allow', 'strict'],
  summary: 'find routes that an earlier one hides',
  example: 'src/routes.ts --allow fallback',
  async run([file], flags, { provenance }) {
    const loaded = await loadTables(file, flags.export, 'placeholder', provenance)
    const { state } = loaded
    const allowed = (flags.allow ?? []).map((pattern) => nameTest(state, pattern))
    const findings = findHidden(routesOf(state))
      .filter(({ route }) => !allowed.some((test) => test(route.name)))
      .map((finding) => (mayPassOn(finding.by) ? { ...finding, level: 'warning' } : finding))
      .map((finding) => ({ ...finding, url: finding.path ? urlOn(finding.subdomain, state.base, finding.path) : null }))
    const errors = findings.filter(({ level }) => level === 'error').length
    return {
      json: findings.map(({ level, route, by, method, url }) => ({
        level,
        name: route.name,
        ...addressMarks(route),
        hiddenBy: by.name,
        method,
        url,
      })),
      lines: [
        ...findings.flatMap(({ level, route, by, method, url }) => [
          level === 'error'
            ? `${paint('red', 'error')}: ${describeAddress(route)} can never be reached`
            : `${paint('yellow', 'warning')}: ${describeAddress(route)} is partly hidden`,
          `  ${url ? printable(`${method} ${url}`) : 'each request'} goes to ${describeAddress(by)}${mayPassOn(by) ? ', unless that calls next()' : ''}`,
        ]),
        `${count(state.size, 'route')}, ${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`,
      ],
      notes: [...unreadNotes(loaded), ...gapNotes(loaded)],
      hasFindings: errors > 0 || (!!flags.strict && findings.length + loaded.gaps.length > 0),
    }
  },
}
