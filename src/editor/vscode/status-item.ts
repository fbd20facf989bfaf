// The item in the status bar that says which file has the routes of the active editor's package.
import { type Disposable, StatusBarAlignment, Uri, window } from 'vscode'
import { isInside } from '../../tools/project/paths.js'
import type { Status } from '../status.js'

export interface StatusItem extends Disposable {
  /** `server` tells the servers apart. */
  set(server: string, statuses: readonly Status[]): void
}

export function createStatusItem(name: string): StatusItem {
  const byServer = new Map<string, readonly Status[]>()
  const item = window.createStatusBarItem(name, StatusBarAlignment.Right)
  item.name = name

  function show(): void {
    const path = window.activeTextEditor?.document.uri.fsPath
    const [status] = [...byServer.values()]
      .flat()
      .filter(({ root }) => path && isInside(Uri.parse(root).fsPath, path))
      .sort((a, b) => b.root.length - a.root.length)
    if (!status) {
      item.hide()
      return
    }
    // In the status bar, `$(…)` is an icon.
    item.text = `$(${status.isWhole ? 'link' : 'warning'}) ${status.summary.replaceAll('$(', '\\$(')}`
    item.tooltip = status.detail
    item.command = { title: 'Open the routes', command: 'vscode.open', arguments: [Uri.parse(status.file)] }
    item.show()
  }

  const listener = window.onDidChangeActiveTextEditor(show)
  return {
    set(server, statuses) {
      byServer.set(server, statuses)
      show()
    },
    dispose() {
      listener.dispose()
      item.dispose()
    },
  }
}
