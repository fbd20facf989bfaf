// The requests that the server responds to. Each converts a position, asks the navigator, and converts the result.
import {
  CompletionItemKind,
  type Connection,
  ErrorCodes,
  InsertTextFormat,
  type Location,
  type LocationLink,
  LSPErrorCodes,
  Position,
  type Range,
  ResponseError,
  type SymbolInformation,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node'
import type { Navigator } from '../tools/navigate/navigator.js'
import { Refusal } from '../tools/navigate/rename.js'
import { nameOf } from '../tools/project/paths.js'
import { isReadable } from '../tools/scan/file.js'
import { codeActionsAt, type Editor, withEdit } from './actions.js'
import type { Documents } from './documents.js'
import { oncePerFile, UnsafeEdit } from './edits.js'
import { type Engine, engineWithoutTable, outOfDate, type Project } from './project.js'
import { type Projects, SETTING } from './projects.js'

interface Place extends Engine {
  readonly project: Project
  readonly path: string
  readonly offset: number
}

const ITEM_KINDS = {
  name: CompletionItemKind.Constant,
  key: CompletionItemKind.Field,
  path: CompletionItemKind.Reference,
}

const invalid = (message: string): ResponseError => new ResponseError(ErrorCodes.InvalidParams, message)

export function handleRequests(connection: Connection, projects: Projects, documents: Documents, editor: Editor): void {
  const { client, drain } = editor

  /** With `catchUp`, it waits for the disk and for a load that is under way. */
  async function placeOf(
    params: TextDocumentPositionParams,
    catchUp?: 'settle' | 'settleTable',
  ): Promise<Place | undefined> {
    const uri = params?.textDocument?.uri
    if (typeof uri !== 'string' || !Position.is(params.position))
      throw invalid('The request needs a document and a position.')
    const path = documents.pathOf(uri)
    const project = path && isReadable(path) ? projects.of(path) : undefined
    if (path && documents.turnTo(uri)) for (const each of projects.all()) each.touch(path)
    const version = path ? documents.versions.get(path) : undefined
    await (catchUp ? project?.[catchUp]() : project?.started)
    // After an edit, the position may stand on another name.
    if (path) documents.expectVersion(path, version)
    const engine = project?.engine()
    if (!path || !project || !engine) return undefined
    return { ...engine, project, path, offset: documents.offsetOf(path, params.position, engine.linter) }
  }

  const following =
    (request: 'definition' | 'implementation') =>
    async (params: TextDocumentPositionParams): Promise<Location[] | LocationLink[] | null> => {
      const place = await placeOf(params)
      const found: ReturnType<Navigator['definition']> = place?.navigator[request](place.path, place.offset)
      if (!place || !found) return null
      const locations = found.targets.map((target) => documents.locationOf(target, place.linter))
      if (!client().textDocument?.[request]?.linkSupport) return locations
      // A link has the editor underline the whole name, and not one word of it.
      const originSelectionRange = documents.rangeOf(found.from, place.linter)
      return locations.map(({ uri, range }) => ({
        originSelectionRange,
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }))
    }
  connection.onDefinition(following('definition'))
  connection.onImplementation(following('implementation'))

  connection.onHover(async (params) => {
    const place = await placeOf(params)
    const hover = place?.navigator.hover(place.path, place.offset)
    return place && hover
      ? { range: documents.rangeOf(hover.from, place.linter), contents: { kind: 'markdown', value: hover.text } }
      : null
  })

  connection.onReferences(async (params) => {
    const place = await placeOf(params)
    const spans = place?.navigator.references(place.path, place.offset, !!params.context?.includeDeclaration)
    return place && spans ? spans.map((span) => documents.locationOf(span, place.linter)) : null
  })

  /** While no table has loaded, the file's own source still shows what is a route's name. */
  function nameWithoutTable({
    textDocument,
    position,
  }: TextDocumentPositionParams): { range: Range; refusal: string } | undefined {
    const path = documents.pathOf(textDocument.uri)
    if (!path || !isReadable(path)) return undefined
    const { linter, navigator } = engineWithoutTable(path, documents.buffers.get(path))
    const name = navigator.nameAt(path, documents.offsetOf(path, position, linter))
    const cause = projects.of(path)?.failure()?.message ?? `name their file with ${SETTING} in package.json`
    const refusal = `Cannot rename a route, since the routes are not loaded: ${cause}.`
    return name && { range: documents.rangeOf(name, linter), refusal }
  }

  // This never rejects. An editor would then offer TypeScript's rename, which changes unrelated strings.
  connection.onPrepareRename(async (params) => {
    const place = await placeOf(params)
    const name = place?.navigator.nameAt(place.path, place.offset)
    return place ? (name ? documents.rangeOf(name, place.linter) : null) : (nameWithoutTable(params)?.range ?? null)
  })

  connection.onRenameRequest(async (params) => {
    if (typeof params?.newName !== 'string') throw invalid('The request needs a new name.')
    const place = await placeOf(params, 'settle')
    const unloaded = place ? undefined : nameWithoutTable(params)
    if (unloaded) throw new ResponseError(LSPErrorCodes.RequestFailed, unloaded.refusal)
    if (!place) return null
    const { project, navigator, linter } = place
    const [failure, expectNoChange] = [project.failure(), documents.watchForChanges()]
    try {
      const divided = documents.divided().find((path) => project.namesOf(path).length)
      const obstacle = failure
        ? outOfDate(failure)
        : divided && `${nameOf(divided, project.setup.root)} is open under two names; close one of them`
      const edits = navigator.rename(place.path, place.offset, params.newName, project.unread(), obstacle)
      const edit = edits ? documents.editOf(oncePerFile(edits, project), linter) : null
      await drain()
      expectNoChange()
      return edit
    } catch (error) {
      if (error instanceof UnsafeEdit)
        throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot rename the route: ${error.message}.`)
      throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error
    }
  })

  connection.onCompletion(async (params) => {
    const place = await placeOf(params)
    const found = place?.navigator.completions(place.path, place.offset)
    if (!place || !found) return null
    const range = documents.rangeOf({ file: place.path, ...found }, place.linter)
    const takesSnippets = client().textDocument?.completion?.completionItem?.snippetSupport
    return found.items.map(({ label, detail, text, snippet }, index) => ({
      label,
      kind: ITEM_KINDS[found.kind],
      detail,
      sortText: `${index}`.padStart(6, '0'),
      ...(takesSnippets && snippet
        ? { textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
        : { textEdit: { range, newText: text } }),
    }))
  })

  connection.onWorkspaceSymbol(async (params) => {
    if (typeof params?.query !== 'string') throw invalid('The request needs a query.')
    await Promise.all(projects.all().map(({ started }) => started))
    const engines = projects.all().flatMap((project) => project.engine() ?? [])
    return engines.flatMap(({ navigator, linter }) =>
      navigator.symbols(params.query).map(
        ({ name, place }): SymbolInformation => ({
          name,
          kind: SymbolKind.Constant,
          location: documents.locationOf(place, linter),
        }),
      ),
    )
  })

  connection.onCodeAction(async (params) => {
    const isWanted = params?.context?.only?.includes('quickfix') ?? true
    const from = await placeOf({ ...params, position: params?.range?.start }, isWanted ? 'settleTable' : undefined)
    const to = await placeOf({ ...params, position: params.range.end })
    if (!from || !to || !isWanted) return null
    const span = { file: from.path, start: from.offset, end: to.offset }
    const expectNoChange = documents.watchForChanges()
    const actions = codeActionsAt(span, from.project, documents, client().textDocument?.codeAction)
    if (actions.some(({ edit }) => edit)) {
      await drain()
      expectNoChange()
    }
    return actions
  })

  connection.onCodeActionResolve((action) => {
    const project = typeof action?.data?.file === 'string' ? projects.of(action.data.file) : undefined
    return project ? withEdit(action, project, documents, editor) : action
  })
}
