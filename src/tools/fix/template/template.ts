// A URL in an attribute of an EJS, Eta or Nunjucks template. A template imports nothing, and only the app knows what it is
// given. So a call is sure to be in scope only where the same template makes one already, whatever its conditions.
import { extname } from 'node:path'
import type { TableState } from '../../../table/state.js'
import type { SourceFile } from '../../project/files.js'
import { engineOf } from '../../scan/markup/embedded.js'
import type { Modules } from '../../script/modules.js'
import { firstIndex } from '../../sorted.js'
import type { FixedFile } from '../fixes.js'
import type { Sources } from '../imports/sources.js'
import { giveUp, type Hole, type Reader, type Site, type Style, withoutEntities } from '../site.js'
import { readEmbedded } from './embedded.js'
import { readNunjucks } from './nunjucks.js'
import type { Template } from './types.js'

function templateOf(file: SourceFile, modules: Modules): Template {
  const extension = extname(file.path).slice(1).toLowerCase()
  const isHtml = extension === 'html' || extension === 'htm'
  if (extension === 'ejs' || extension === 'eta') return readEmbedded(file, extension, modules)
  if (isHtml && file.text.includes('<%')) return readEmbedded(file, engineOf(file.text), modules)
  if (isHtml || ['njk', 'nunj', 'nunjucks'].includes(extension)) return readNunjucks(file)
  return giveUp('only scripts and EJS, Eta and Nunjucks templates are rewritten')
}

function piecesOf(text: string, template: Template, start: number, end: number): (string | Hole)[] {
  const { tags } = template
  let position = firstIndex(tags, (tag) => tag.end > start)
  if ((tags[position]?.start ?? start) < start || !/=["']?$/.test(text.slice(Math.max(0, start - 2), start)))
    giveUp('it is not the value of an attribute')
  const pieces: (string | Hole)[] = []
  let from = start
  for (let tag = tags[position]; tag && tag.start < end; tag = tags[++position]) {
    const hole = template.holeOf(tag) ?? giveUp('it holds a tag that writes no escaped value')
    pieces.push(withoutEntities(text.slice(from, tag.start)), hole)
    from = tag.end
  }
  return [...pieces, withoutEntities(text.slice(from, end))]
}

export function templateReader(file: FixedFile, state: TableState, { modules }: Sources): Reader {
  const template = templateOf(file, modules)
  const { calls, language } = template
  if (template.mayHideFunction) giveUp('pathForRoute may not be in scope everywhere in the template')
  // A feature's handler gives its templates the links of its own table, whose names are shorter.
  if (calls.some(({ name }) => !state.positions.has(name))) giveUp("the template's pathForRoute may be another table's")
  const { callee, quote } =
    calls.find(({ isUnconditional }) => isUnconditional) ??
    giveUp('the template does not call pathForRoute yet, so it may not be in scope')
  const style: Style = { language, quote, padding: ' ', isLegacy: file.isLegacy }
  return {
    callee,
    edits: [],
    siteOf({ start, end, form }): Site {
      if (form !== 'attribute') giveUp('it is not the value of an attribute')
      return {
        start,
        end,
        pieces: piecesOf(file.text, template, start, end),
        style,
        mayHaveDefaults: true,
        replace: (call) => [{ start, end, text: template.wrap(call) }],
      }
    },
  }
}
