// Every place in a file that may lead to a route: the links that the linter knows, and each other path in its text.

import { show } from '../../errors.js'
import { attempt } from '../../values/custom.js'
import { rangeOf } from '../lint/links.js'
import { placesOfText } from '../lint/resolve/placing.js'
import type { Project } from '../lint/resolve/project.js'
import { originNote, shown } from '../lint/rules/rule.js'
import { ID_NAME } from '../presets/guesses.js'
import { isScript, type Range, type SourceFile } from '../project/files.js'
import type { Scan } from '../scan/scan.js'
import { isOtherClient } from '../scan/sources.js'
import { HOLE, type Origin, optionsOf, pathOf } from '../scan/value.js'
import { scriptOf } from '../script/script.js'
import type { Target } from './fate.js'
import { markupPieces, otherClientPieces, settingsPieces } from './markup-pieces.js'
import { type Declaring, declaringOf, stringsOf } from './script-strings.js'
import { pathsIn, type WrittenPath } from './written-paths.js'

export interface Link extends Target, Range {
  /** Where a finding is reported. */
  readonly at: number
  /** Where its element or call begins. */
  readonly from: number
  /** The link as a message shows it. */
  readonly label: () => string
  /** Where it is written, with its constants and its client's base. */
  readonly origins: readonly Origin[]
  /** The host in a constant that it begins with. */
  readonly frontHost: string | undefined
  /** Its base is known, so the text alone need not be judged. */
  readonly isPlaced: boolean
}

export interface Mention extends WrittenPath {
  readonly holesAreValues: boolean
  readonly label: () => string
  readonly declaring: () => Declaring | undefined
}

const HOST_IN_CONSTANT = /'https?:\/\/([^/:'$]+)[^'$]*'$/

/** A placeholder such as `:id`, `{id}` or `%s` is a value by its form, and an expression by its name. */
const isValue = (source: string): boolean =>
  /^([:%[]|<\w)/.test(source) || ID_NAME.test(source.replace(/[\s+~'"`]+$/, '').replace(/^[${]+/, ' '))

/** The base of a link may be inferred from the table, so each table places it for itself. */
export function linksIn(scan: Scan, old: Project, current: Project): Link[] {
  const uses = current.usesOf(scan)
  return old.usesOf(scan).flatMap((use, index): Link[] => {
    const { url, at, from, sender, skipped } = use
    if (url.kind !== 'text') return []
    const now = uses[index]
    const written = now?.at === at && !now.skipped && now.url.kind === 'text' ? now.url : url
    const mayDeclare = sender === 'path' && current.serverFiles.has(scan.source.path)
    const texts = [url, ...(use.client?.base ? optionsOf(use.client.base) : [])]
    const holes = url.holes.slice(0, pathOf(url).split(HOLE).length - 1)
    return [
      {
        ...rangeOf(url, at, sender),
        file: scan.source.path,
        at,
        from,
        origins: texts.flatMap((each) => (each.kind === 'text' ? placesOfText(each) : [])),
        frontHost: HOST_IN_CONSTANT.exec(url.front ?? '')?.[1],
        before: url.text,
        after: [written.text],
        host: use.host,
        request: use,
        holesAreValues: holes.every(({ source }) => isValue(source)),
        label: () => shown(url) + originNote(url, current.root),
        isPlaced: !skipped && !mayDeclare && !!old.paths.locate(url.text),
      },
    ]
  })
}

function labelOf({ start, end, path, host, hasFront }: WrittenPath, { text }: SourceFile): string {
  const outline = `${host ? `//${host}` : hasFront ? HOLE : ''}${path}`
  return show(outline.includes(HOLE) ? outline.replaceAll(HOLE, `\${…}`) : text.slice(start, end))
}

/** In a language that is not parsed, a bare `/data` is as likely a folder, or a screen of a mobile app. */
const isTelling = ({ path, host, hasFront }: WrittenPath): boolean => !!host || hasFront || /.\/./.test(path)

export function mentionsIn(file: SourceFile): Mention[] {
  const mention = (path: WrittenPath, declaring: Mention['declaring']): Mention => ({
    ...path,
    declaring,
    holesAreValues: path.holes.every(({ start, end }) => isValue(file.text.slice(start, end))),
    label: () => labelOf(path, file),
  })
  const script = isScript(file.path) ? attempt(() => scriptOf(file)) : undefined
  if (script)
    return stringsOf(script).flatMap((piece) =>
      pathsIn(piece).map((path) => mention(path, () => declaringOf(piece.node, script))),
    )
  if (isOtherClient(file.path))
    return otherClientPieces(file)
      .flatMap(pathsIn)
      .filter(isTelling)
      .map((path) => mention(path, () => undefined))
  const hasLineComments = isScript(file.path) || /\.(toml|jsonc?)$/.test(file.path)
  const pieces = hasLineComments ? settingsPieces(file) : markupPieces(file)
  return pieces.flatMap(pathsIn).map((path) => mention(path, () => undefined))
}
