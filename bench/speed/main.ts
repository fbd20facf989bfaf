// `npm run bench`, or `npm run bench -- build match` for some of its parts.
import { machine } from '../report.js'
import { commands } from './commands.js'
import { editor } from './editor.js'
import { fix } from './fix.js'
import { declaring, hostile } from './growth.js'
import { linkForms } from './link-forms.js'
import { build, match } from './links.js'
import { lint } from './lint.js'
import { matchForms } from './match-forms.js'
import { requests } from './requests.js'
import { size } from './size.js'
import { startUp } from './start-up.js'

const parts = new Map<string, () => unknown>(
  Object.entries({
    build,
    linkForms,
    match,
    matchForms,
    requests,
    startUp,
    declaring,
    hostile,
    commands,
    lint,
    fix,
    editor,
    size,
  }),
)

console.log(machine())
for (const name of process.argv.length > 2 ? process.argv.slice(2) : parts.keys()) {
  const part = parts.get(name)
  if (!part) throw new Error(`the parts are ${[...parts.keys()].join(', ')}`)
  await part()
}
