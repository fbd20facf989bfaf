// Which files an import may load if its specifier is computed or is a glob. Its literal start and end rule some out.
import { dirname, resolve, sep } from 'node:path'
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { createConfigs } from '../project/configs.js'
import { isRelative, SCRIPT_ENDING } from '../project/specifiers.js'
import { loadsUnnamed } from '../script/exports.js'
import type { Script } from '../script/script.js'
import { type CallNode, everyNode, isMember, lastNameOf, operandsOf, stringIn } from '../script/syntax.js'
import type { Code } from './context.js'

const STARTS_WITH_PACKAGE = /^(@[\w.-]+\/)?\w[\w.-]*\//

/** Each part that is computed becomes a `*`. */
const patternOf = (specifier: Node): string =>
  operandsOf(specifier)
    .map((each) =>
      each.type === 'TemplateLiteral'
        ? each.quasis.map(({ value }) => value.cooked).join('*')
        : (stringIn(each) ?? '*'),
    )
    .join('')

/** Whether the folder is in a package that is not the project's, with no alias of the same name. */
function isInPackage(folder: string, importer: string, linter: Linter): boolean {
  if (!STARTS_WITH_PACKAGE.test(folder)) return false
  const target = linter.tracer.modules.targetOf(`${folder}any`, importer)
  if (target.kind === 'own' || (target.kind === 'absent' && target.isOwn)) return false
  const configs = createConfigs()
  const aliases = [
    ...configs.tsconfigsAround(dirname(importer)).map(({ config }) => config.compilerOptions?.paths ?? {}),
    ...configs.importMapsOf(dirname(importer)).map(({ imports }) => imports),
  ]
  return !aliases.flatMap(Object.keys).some((key) => key.split('/')[0] === folder.split('/')[0])
}

function mayEndIn(pattern: string, file: string): boolean {
  const [end = ''] = /[\w.-]*\.\w+$/.exec(pattern) ?? []
  // What follows a `?` or a `#` is no part of a path, and a package's `exports` may map one script to another.
  if (/.[?#]/.test(pattern) || (SCRIPT_ENDING.test(end) && !isRelative(pattern))) return true
  // `a.js` may mean `a.ts`, and `a.css` may mean `a.css.ts` or `a.css/index.ts`.
  return file.toLowerCase().includes(end.replace(SCRIPT_ENDING, '').toLowerCase())
}

export function mayLoad({ node, script }: Code, file: string, linter: Linter): boolean {
  const { callee, arguments: args } = node as CallNode
  const method = isMember(callee) ? lastNameOf(callee) : undefined
  const pattern = args[0] ? patternOf(args[0]) : '*'
  const [folder = ''] = /^[^*?{[(]*\//.exec(pattern) ?? []
  // A glob matches the names of files as they are, and `require.context` is given only a folder.
  if (method === 'glob' ? !file.endsWith(/[\w.-]*$/.exec(pattern)?.[0] ?? '') : !method && !mayEndIn(pattern, file))
    return false
  if (isRelative(folder)) return file.startsWith(resolve(dirname(script.path), folder))
  // With `baseUrl`, a folder of the project looks like a package.
  return file.split(sep).includes(folder.split('/')[0] as string) || !isInPackage(folder, script.path, linter)
}

/** Those with an ignore comment are left out. */
export const computedImportsIn = (script: Script, linter: Linter): Code[] =>
  everyNode(script.program)
    .filter((node) => loadsUnnamed(node) && !linter.placesOf(script.path).isSilenced(node.start as number))
    .map((node) => ({ node, script }))
