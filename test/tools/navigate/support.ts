import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { afterAll } from 'vitest'
import { installIn } from '../../../bench/lsp-client.js'
import { root } from '../../../bench/types/compile.js'
import { type Engine, openProject, type Project } from '../../../dist/editor/project.js'
import type { Span } from '../../../dist/tools/navigate/span.js'
import { writeFiles } from '../../support/packed.js'

type Files = Record<string, string>

export const engineOf = (project: Project) => project.engine() as Engine

/** Loads an app once. Each question is then asked in this process, with some unsaved files added. */
export async function navigatorOn(files: Files, entry = 'app.ts') {
  mkdirSync(join(root, '.scratch'), { recursive: true })
  const folder = mkdtempSync(join(root, '.scratch/navigate-'))
  installIn(folder)
  writeFiles(folder, { '.git/HEAD': '', 'package.json': '{ "type": "module" }', ...files })
  const buffers = new Map<string, string>()
  const host = { buffers, onChange() {}, onSetupChange() {}, relatedTo: () => [], log() {} }
  const project = openProject({ root: folder, file: join(folder, entry), public: [], ignore: [] }, host)
  afterAll(() => {
    project.close()
    rmSync(folder, { recursive: true, force: true })
  })
  await project.started
  if (project.failure()) throw new Error(project.failure()?.message)

  /** `marked` is a piece of the file with a `‸` for the cursor. */
  function at(file: string, marked: string, unsaved: Files = {}) {
    const before = [...buffers.keys()]
    buffers.clear()
    // An import leads only to a file that is on disk.
    for (const path of before.filter((each) => !(relative(folder, each) in files))) rmSync(path)
    writeFiles(folder, Object.fromEntries(Object.keys(unsaved).map((name) => [name, files[name] ?? ''])))
    for (const [name, text] of Object.entries(unsaved)) buffers.set(join(folder, name), text)
    for (const path of [...before, ...buffers.keys()]) project.touch(path)
    const { linter, navigator } = engineOf(project)
    const path = join(folder, file)
    const start = linter.textOf(path).indexOf(marked.replace('‸', ''))
    if (start < 0) throw new Error(`${file} does not have ${marked}`)
    const offset = start + marked.indexOf('‸')
    const shown = (spans: readonly Span[] = []) =>
      spans.map((span) => `${relative(folder, span.file)} ${linter.textOf(span.file).slice(span.start, span.end)}`)

    /** The text of each file after the rename. `unread` holds files that `lint` does not read. */
    function renamed(name: string, unread: Files = {}): Files {
      const texts = { ...files, ...unsaved }
      const others = Object.entries(unread).map(([each, text]) => ({ file: join(folder, each), text }))
      for (const edit of (navigator.rename(path, offset, name, others) ?? []).sort((a, b) => b.start - a.start)) {
        const key = relative(folder, edit.file)
        texts[key] = texts[key].slice(0, edit.start) + edit.text + texts[key].slice(edit.end)
      }
      return texts
    }

    return {
      renamed,
      definition: () => shown(navigator.definition(path, offset)?.targets),
      implementation: () => shown(navigator.implementation(path, offset)?.targets),
      references: () => shown(navigator.references(path, offset, false)),
      hover: () => navigator.hover(path, offset)?.text,
      completions: () => navigator.completions(path, offset)?.items.map(({ text }) => text),
    }
  }
  return { at, folder, project }
}
