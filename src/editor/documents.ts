// Converts between the protocol's URIs and positions, and the tools' paths and offsets.
import { readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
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
import { attempt } from '../values/custom.js'

export interface Documents {
  /** The editor's text of each open file. */
  readonly buffers: Map<string, string>
  /** The editor's version number of each open file. */
  readonly versions: Map<string, number>
  /** Throws `ContentModified` unless the file still has this version. A file that is not open has none. */
  expectVersion(path: string, version: number | undefined): void
  /** Gives `undefined` for what is no file. */
  pathOf(uri: string): string | undefined
  uriOf(path: string): string
  offsetOf(path: string, position: Position, linter: Linter): number
  rangeOf(span: Span, linter: Linter): Range
  locationOf(span: Span, linter: Linter): Location
  editOf(edits: readonly Edit[], linter: Linter): WorkspaceEdit
}

/** Node gives a module its real path, and an editor may have reached the same file through a link. */
function realPathOf(path: string): string {
  const folder = dirname(path)
  return attempt(() => realpathSync.native(path)) ?? (folder === path ? path : join(realPathOf(folder), basename(path)))
}

export function createDocuments(client: () => ClientCapabilities): Documents {
  const buffers = new Map<string, string>()
  const versions = new Map<string, number>()
  /** How the editor spells each file and folder that it has named. */
  const uris = new Map<string, string>()

  function pathOf(uri: string): string | undefined {
    const path = attempt(() => realPathOf(fileURLToPath(uri)))
    if (path) uris.set(path, uri)
    return path
  }

  function uriOf(path: string): string {
    const known = uris.get(path)
    if (known || dirname(path) === path) return known ?? pathToFileURL(path).href
    return `${uriOf(dirname(path)).replace(/\/$/, '')}/${encodeURIComponent(basename(path))}`
  }

  // The tools drop a byte-order mark. An editor that keeps one in its buffer counts it as a character.
  const shiftOf = (path: string, line: number): number => (line === 0 && buffers.get(path)?.[0] === '\uFEFF' ? 1 : 0)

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

  return {
    buffers,
    versions,
    expectVersion(path, version) {
      if (versions.get(path) !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, `${basename(path)} has changed. Try again.`)
    },
    pathOf,
    uriOf,
    rangeOf,
    offsetOf: (path, { line, character }, linter) =>
      linter.placesOf(path).offsetOf({ line: line + 1, column: Math.max(0, character - shiftOf(path, line)) + 1 }),
    locationOf: (span, linter) => ({ uri: uriOf(span.file), range: rangeOf(span, linter) }),
    editOf(edits, linter) {
      const byFile = new Map<string, TextEdit[]>()
      for (const edit of edits) {
        const newText = edit.text.includes('\n') && hasCrlf(edit.file) ? edit.text.replaceAll('\n', '\r\n') : edit.text
        if (!byFile.has(edit.file)) byFile.set(edit.file, [])
        byFile.get(edit.file)?.push({ range: rangeOf(edit, linter), newText })
      }
      if (!client().workspace?.workspaceEdit?.documentChanges)
        return { changes: Object.fromEntries([...byFile].map(([file, changes]) => [uriOf(file), changes])) }
      // In the protocol, a version of `null` means the file on disk.
      const documentChanges = [...byFile].map(([file, changes]) => ({
        textDocument: { uri: uriOf(file), version: versions.get(file) ?? null },
        edits: changes,
      }))
      return { documentChanges }
    },
  }
}
