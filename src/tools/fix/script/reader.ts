// A script, ready to have its links replaced.
import { lookUp } from '../../script/scope.js'
import { scriptOf } from '../../script/script.js'
import type { FixedFile, FixSettings } from '../fixes.js'
import { accessFor } from '../imports/access.js'
import type { Sources } from '../imports/sources.js'
import { tableModuleOf } from '../imports/table-module.js'
import { giveUp, type Reader } from '../site.js'
import { createTextCheck } from './sent-as-text.js'
import { scriptSite } from './site.js'
import { styleOf } from './style.js'

/** A call may convert a value with one of these. */
const CONVERTERS = ['String', 'Number', 'BigInt']

export function scriptReader(file: FixedFile, settings: FixSettings, sources: Sources): Reader {
  const table = tableModuleOf(sources)
  const script = scriptOf(file)
  const style = { ...styleOf(script, table.quote), isLegacy: file.isLegacy }
  const context = { script, modules: sources.modules, types: settings.types }
  const checkIsNotSent = createTextCheck(script, sources)
  return {
    ...accessFor(script, style, table, sources),
    siteOf(origin, rewrite) {
      const site = scriptSite(origin, rewrite, style, context)
      checkIsNotSent(site)
      const scope = script.scopeOf(script.nodeAt(site.start))
      const hasHoles = site.pieces.some((piece) => typeof piece !== 'string')
      const hidden = hasHoles && CONVERTERS.find((name) => lookUp(scope, name))
      return hidden ? giveUp(`the file has a ${hidden} of its own`) : site
    },
  }
}
