// Converts between the protocol's URIs and positions, and the tools' paths and offsets.
import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  type ClientCapabilities,
  type Location,
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node'
import type { Linter } from '../tools/lint/linter.js'
import type { Edit, Span } from '../tools/navigate/span.js'
import { normalized } from '../tools/project/files.js'
import { realPathOf } from '../tools/project/paths.js'
import { attempt } from '../values/custom.js'
import { byRealPath, haveOverlap, UnsafeEdit } from './edits.js'

export interface Content {
  readonly text: string
  readonly version: number
}

/** A path is a real one, as Node gives to a module. An editor may have reached the same file through a link. */
export interface Documents {
  /** The editor's text of each open file. */
  readonly buffers: ReadonlyMap<string, string>
  /** The editor's version number of each open file. */
  readonly versions: ReadonlyMap<string, number>
  /** Tells that a document was opened or edited, or with no content that it was closed. Gives the paths that it affects. */
  set(uri: string, content?: Content): string[]
  /** Makes this document the buffer of a file that is open under several names. Gives `true` if another one was. */
  turnTo(uri: string): boolean
  /** The files that are open under several names, with different texts. */
  divided(): string[]
  /** Gives a function that throws `ContentModified` if any document has changed since this call. */
  watchForChanges(): () => void
  /** Throws `ContentModified` unless the file still has this version. A file that is not open has none. */
  expectVersion(path: string, version: number | undefined): void
  /** Gives `undefined` for what is no file. */
  pathOf(uri: string): string | undefined
  uriOf(path: string): string
  offsetOf(path: string, position: Position, linter: Linter): number
  rangeOf(span: Span, linter: Linter): Range
  locationOf(span: Span, linter: Linter): Location
  /** Throws an `UnsafeEdit` unless each file gets one set of edits that fits the editor's text. */
  editOf(edits: readonly Edit[], linter: Linter): WorkspaceEdit
}

interface Opened extends Content {
  readonly path: string
}

const targetOf = (uri: string): string | undefined => attempt(() => realPathOf(fileURLToPath(uri)))

const modified = (path: string): ResponseError =>
  new ResponseError(LSPErrorCodes.ContentModified, `${basename(path)} has changed. Try again.`)

export function createDocuments(client: () => ClientCapabilities): Documents {
  /** By URI. The one that was used last comes last. */
  const opened = new Map<string, Opened>()
  const buffers = new Map<string, string>()
  const versions = new Map<string, number>()
  /** The document that each buffer is taken from. */
  const openUris = new Map<string, string>()
  /** How the editor spells each file and folder that it has named. */
  const uris = new Map<string, string>()

  function pathOf(uri: string): string | undefined {
    const path = targetOf(uri)
    if (path) uris.set(path, uri)
    return path
  }

  const documentsOf = (path: string): [uri: string, document: Opened][] =>
    [...opened].filter(([, each]) => each.path === path)

  function updateBuffer(path: string): void {
    const [uri, document] = documentsOf(path).at(-1) ?? []
    if (uri && document) {
      buffers.set(path, document.text)
      versions.set(path, document.version)
      openUris.set(path, uri)
    } else for (const map of [buffers, versions, openUris]) map.delete(path)
  }

  function set(uri: string, content?: Content): string[] {
    const path = pathOf(uri)
    // A link may lead elsewhere than when it was opened.
    const paths = [...new Set([opened.get(uri)?.path, path])].filter((each) => each !== undefined)
    opened.delete(uri)
    if (path && content) opened.set(uri, { ...content, path })
    paths.forEach(updateBuffer)
    return paths
  }

  function uriOf(path: string): string {
    const known = openUris.get(path) ?? uris.get(path)
    if (known || dirname(path) === path) return known ?? pathToFileURL(path).href
    return `${uriOf(dirname(path)).replace(/\/$/, '')}/${encodeURIComponent(basename(path))}`
  }

  // The tools drop a byte-order mark. An editor that keeps one in its buffer counts it as a character.
  const shiftOf = (path: string, line: number): number =>
    line === 0 && (buffers.get(path) ?? buffers.get(realPathOf(path)))?.[0] === '\uFEFF' ? 1 : 0

  function positionOf(path: string, offset: number, linter: Linter): Position {
    const { line, column } = linter.placesOf(path).placeOf(offset)
    return { line: line - 1, character: column - 1 + shiftOf(path, line - 1) }
  }

  const rangeOf: Documents['rangeOf'] = ({ file, start, end }, linter) => ({
    start: positionOf(file, start, linter),
    end: positionOf(file, end, linter),
  })

  const hasCrlf = (path: string): boolean =>
    !!(buffers.get(path) ?? attempt(() => readFileSync(path, 'latin1')))?.includes('\r\n')

  function changesTo(path: string, edits: readonly Edit[], linter: Linter): [uri: string, changes: TextEdit[]] {
    const [name, buffer] = [basename(path), buffers.get(path)]
    if (documentsOf(path).length > 1) throw new UnsafeEdit(`${name} is open under two names; close one of them`)
    if (haveOverlap(edits)) throw new UnsafeEdit(`two edits of ${name} would overlap`)
    const files = [...new Set(edits.map(({ file }) => file))]
    if (buffer !== undefined && files.some((file) => linter.textOf(file) !== normalized(buffer)))
      throw new UnsafeEdit(`the edit does not fit the editor's text of ${name}`)
    const isStillItsName = targetOf(uriOf(path)) === path
    if (!isStillItsName && buffer !== undefined)
      throw new UnsafeEdit(`${name} was opened through a link that now leads elsewhere; open it again`)
    const changes = edits.map((edit) => ({
      range: rangeOf(edit, linter),
      newText: edit.text.includes('\n') && hasCrlf(path) ? edit.text.replaceAll('\n', '\r\n') : edit.text,
    }))
    return [isStillItsName ? uriOf(path) : pathToFileURL(path).href, changes]
  }

  return {
    buffers,
    versions,
    set,
    turnTo(uri) {
      const document = opened.get(uri)
      return !!document && openUris.get(document.path) !== uri && set(uri, document).length > 0
    },
    divided: () => [...opened.values()].flatMap(({ path, text }) => (text === buffers.get(path) ? [] : path)),
    watchForChanges() {
      const before = new Map(opened)
      return () => {
        for (const [uri, { path }] of [...before, ...opened])
          if (before.get(uri)?.version !== opened.get(uri)?.version) throw modified(path)
      }
    },
    expectVersion(path, version) {
      if (versions.get(path) !== version) throw modified(path)
    },
    pathOf,
    uriOf,
    rangeOf,
    offsetOf: (path, { line, character }, linter) =>
      linter.placesOf(path).offsetOf({ line: line + 1, column: Math.max(0, character - shiftOf(path, line)) + 1 }),
    locationOf: (span, linter) => ({ uri: uriOf(span.file), range: rangeOf(span, linter) }),
    editOf(edits, linter) {
      const files = [...byRealPath(edits)].map(([path, its]) => [path, ...changesTo(path, its, linter)] as const)
      if (!client().workspace?.workspaceEdit?.documentChanges)
        return { changes: Object.fromEntries(files.map(([, uri, changes]) => [uri, changes])) }
      // In the protocol, a version of `null` means the file on disk.
      const documentChanges = files.map(([path, uri, changes]) => ({
        textDocument: { uri, version: versions.get(path) ?? null },
        edits: changes,
      }))
      return { documentChanges }
    },
  }
}
