// Hears of changes on disk. Not every editor reports those that git or another program makes.
import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs'
import { dirname, join } from 'node:path'
import { isInside } from '../tools/project/paths.js'
import { attempt } from '../values/custom.js'

export interface Watcher {
  /** Watches the folders of these files, and those between them and the root. */
  cover(files: Iterable<string>): void
  close(): void
}

const NOT_SOURCE = /(^|[\\/])(node_modules|\.git)([\\/]|$)/

// Linux has no recursive watch. Node's imitation of one would walk all of node_modules.
const IS_RECURSIVE = process.platform === 'darwin' || process.platform === 'win32'

export function createWatcher(root: string, onChange: (path: string) => void): Watcher {
  const watchers = new Map<string, FSWatcher>()

  function remove(folder: string): void {
    for (const [path, watcher] of watchers) {
      if (!isInside(folder, path)) continue
      watcher.close()
      watchers.delete(path)
    }
  }

  /** A new folder has no source yet, and may get its first one at any time. */
  function addTree(folder: string): void {
    if (NOT_SOURCE.test(folder.slice(root.length)) || !attempt(() => statSync(folder).isDirectory())) return
    add(folder)
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
      if (entry.isDirectory()) addTree(join(folder, entry.name))
  }

  function add(folder: string): void {
    const isCovered = IS_RECURSIVE && folder !== root && isInside(root, folder)
    if (watchers.has(folder) || isCovered) return
    const watcher = attempt(() =>
      watch(folder, { recursive: IS_RECURSIVE && folder === root, persistent: false }, (event, name) => {
        if (NOT_SOURCE.test(name ?? '')) return
        const path = join(folder, name ?? '')
        // A folder that is deleted and made again needs a new watcher.
        if (event === 'rename' && !IS_RECURSIVE && path !== root) {
          remove(path)
          addTree(path)
        }
        onChange(path)
      }),
    )
    if (watcher)
      watchers.set(
        folder,
        watcher.on('error', () => remove(folder)),
      )
  }

  add(root)
  return {
    cover(files) {
      for (const folder of new Set([...files].map((file) => dirname(file)))) {
        add(folder)
        for (let above = folder; above !== root && isInside(root, above); above = dirname(above)) add(above)
      }
    },
    close() {
      for (const watcher of watchers.values()) watcher.close()
      watchers.clear()
    },
  }
}
