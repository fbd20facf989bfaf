// A rename either is rejected, or leaves an app that starts, serves the same responses and has the same guards.
import { join } from 'node:path'
import fc from 'fast-check'
import nunjucks from 'nunjucks'
import { expect } from 'vitest'
import { plan, projectOf, word } from './projects.js'
import type { TestEditor } from './support.js'

const RENAMES_OF_EACH = 5
/** The reasons that a plan can give. With any other, an ordinary rename was rejected. */
const GOOD_REASON =
  /is taken|the pattern|shares its declaration|guards\.ts:\d+ (would give|may depend|may mean)|already compared|constants\.ts:2 is this route's name/

const under = (folder, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))

async function responsesOf(editor: TestEditor, folder) {
  const { app, urls, views } = await import(join(editor.folder, folder, 'app.ts'))
  views.render = (file, values) => nunjucks.renderString(editor.textOf(`${folder}/${file}`), values)
  const responses: Response[] = await Promise.all(urls.map((url) => app.request(url)))
  return Promise.all(responses.map(async (each) => [each.status, each.headers.get('x-guards'), await each.text()]))
}

export async function checkRenames(editor: TestEditor, seed: number, projects: number): Promise<void> {
  const renames = fc.array(fc.tuple(fc.nat(), fc.oneof(word, fc.constantFrom('fresh', 'new.name'))), {
    minLength: RENAMES_OF_EACH,
    maxLength: RENAMES_OF_EACH,
  })
  const rejections: string[] = []
  let done = 0
  let doneInGuards = 0
  for (const [index, [each, wanted]] of fc.sample(fc.tuple(plan, renames), { seed, numRuns: projects }).entries()) {
    const { files, places } = projectOf(each)
    const guarded = places.filter(({ name }) => files['guards.ts'].includes(`'${name}'`))
    const folder = `p${index}`
    editor.write(under(folder, files))
    const before = await responsesOf(editor, folder)
    expect(before.map(([status]) => status)).toEqual(before.map(() => 200))
    for (const [turn, [pick, own]] of wanted.entries()) {
      const choices = turn % 2 === 0 && guarded.length ? guarded : places
      const { file, name, marked } = choices[pick % choices.length]
      const newName = (/^[gh]\d\./.exec(name)?.[0] ?? '') + own
      if (newName === name) continue
      // A template has no table, so a short name that two modules have may mean either there.
      const isInTwo = each.groups.filter(({ names }) => names.includes(name as never)).length > 1
      const edit = await editor.rename(`${folder}/${file}`, marked, newName).catch((error) => {
        if (!isInTwo || !error.message.includes(`"${name}" at page.njk`)) rejections.push(error.message)
      })
      if (edit === undefined) continue
      const changed = Object.entries(editor.applied(edit)).map(([path, text]) => [path.slice(folder.length + 1), text])
      const after = { ...files, ...Object.fromEntries(changed) }
      expect(after[file]).toContain(marked.replace(`‸${name}`, newName))
      editor.write(under(`${folder}-${turn}`, after))
      expect(await responsesOf(editor, `${folder}-${turn}`), `${name} to ${newName} in ${folder}`).toEqual(before)
      done++
      if (after['guards.ts'] !== files['guards.ts']) doneInGuards++
    }
  }
  expect(rejections.filter((reason) => !GOOD_REASON.test(reason))).toEqual([])
  expect(rejections.length).toBeGreaterThan(0)
  expect(done).toBeGreaterThan(projects)
  expect(doneInGuards).toBeGreaterThan(0)
}
