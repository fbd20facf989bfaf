// Turns a source file into the body of a function, as its tsconfig.json says.
import { SourceMap } from 'node:module'
import { Script } from 'node:vm'
import type { Node } from '@babel/types'
import type { TsConfigResult } from 'get-tsconfig'
import type { Jiti, JSXOptions } from 'jiti'
import { attempt } from '../../../values/custom.js'
import { dialectOf, everyNode, parseScript } from '../../script/syntax.js'
import { SourceError } from '../module/failure.js'
import type { Locate } from '../module/frames.js'
import { type BabelFile, IMPORT_META } from './babel.js'
import { withoutData } from './data.js'
import { decoratorPlugin } from './decorator-plugin.js'
import { globPlugin } from './glob-plugin.js'
import { guardPlugin } from './guard-plugin.js'

function jsxOf(file: string, source: string, config: TsConfigResult | undefined): JSXOptions | false {
  // In a .ts file, `<T>` begins a cast or a generic function.
  if (/\.[cm]?ts$/.test(file)) return false
  const { jsx = '', jsxImportSource, jsxFactory, jsxFragmentFactory } = config?.config.compilerOptions ?? {}
  const isAutomatic =
    source.includes('@jsxImportSource') ||
    (!/@jsx\s/.test(source) && (jsx.startsWith('react-jsx') || (!!jsxImportSource && jsx !== 'react')))
  return isAutomatic
    ? { throwIfNamespace: false, runtime: 'automatic', importSource: jsxImportSource ?? 'react' }
    : {
        throwIfNamespace: false,
        ...(jsxFactory && { pragma: jsxFactory }),
        ...(jsxFragmentFactory && { pragmaFrag: jsxFragmentFactory }),
      }
}

interface Facts {
  /** Whether it was written with `import` or `export`. */
  isEsm: boolean
  /** The specifier of each `export * from`. */
  readonly starExports: string[]
  /** The names that it tests with `typeof`. Unknown for a script that was not compiled. */
  probed?: string[]
}

const noFacts = (): Facts => ({ isEsm: false, starExports: [] })

interface Path<Type> {
  readonly node: Extract<Node, { type: Type }>
  replaceWith(node: object): void
}

const importsPlugin = (facts: Facts): object => ({
  pre({ ast }: BabelFile): void {
    for (const node of ast.program.body) {
      if (/^(Import|Export)\w*Declaration$/.test(node.type)) facts.isEsm = true
      if (node.type === 'ExportAllDeclaration') facts.starExports.push(node.source.value)
      // `import defer` only puts off running a module.
      if (node.type === 'ImportDeclaration') node.phase = null
    }
  },
  // Only now has Babel added its helpers, which test for globals too.
  post({ ast }: BabelFile): void {
    facts.probed = everyNode(ast.program).flatMap((node) =>
      node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument.type === 'Identifier'
        ? node.argument.name
        : [],
    )
  },
  visitor: {
    MetaProperty(path: Path<'MetaProperty'>): void {
      if (path.node.meta.name === 'import') path.replaceWith({ type: 'Identifier', name: IMPORT_META })
    },
  },
})

// A field with an experimental decorator calls a helper that only throws, since jiti lacks the plugin that replaces it.
// A later declaration wins.
const FIELD_INITIALIZER = '\nfunction _initializerWarningHelper(field, self) { return field?.initializer?.call(self) }'

function throwIfFailed(code: string, file: string): void {
  const [, json] = /^exports\.__JITI_ERROR__ = (.*)$/s.exec(code) ?? []
  if (!json) return
  const { message = '', line, column } = JSON.parse(json)
  const [cause = ''] = message.replace(`${file}: `, '').split('\n')
  throw new SourceError(cause.replace(/[\s.]*(\(\d+:\d+\))?:?\s*$/, ''), { file, line: line || 1, column: column + 1 })
}

function locator(encodedMap: string): Locate {
  let map: SourceMap | undefined
  return (line, column) => {
    map ??= new SourceMap(JSON.parse(Buffer.from(encodedMap, 'base64').toString()))
    const entry = map.findEntry(line - 1, column - 1)
    return 'originalLine' in entry ? [entry.originalLine + 1, entry.originalColumn + 1] : [line, column]
  }
}

export interface Compiled extends Readonly<Facts> {
  readonly code: string
  readonly locate: Locate
  /** The source of each value that the code gets from the loader's `data`. */
  readonly data: readonly string[]
}

export interface Source {
  readonly file: string
  readonly text: string
  /** Whether it may await its imports. A module that is required may not. */
  readonly isAsync: boolean
  readonly config: TsConfigResult | undefined
  readonly plugins: readonly object[]
}

/** The script as it is, if Node can run it so. */
export function uncompiled(file: string, text: string): Compiled | undefined {
  const code = text.replace(/^#!/, '//')
  const isPlain =
    /\.c?js$/.test(file) && !/\bimport\b/.test(code) && attempt(() => new Script(`(function () {${code}\n})`))
  return isPlain ? { code, locate: (line, column) => [line, column], data: [], ...noFacts() } : undefined
}

/** TypeScript lets a variable have the name of an imported type, and Babel does not. This gives the import another name. */
function withoutImportOf(name: string, file: string, source: string): string {
  const specifier = parseScript(source, dialectOf(file))
    .body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .find(({ local }) => local.name === name)
  if (!specifier) return source
  const end = specifier.local.end as number
  const isShorthand = specifier.type === 'ImportSpecifier' && specifier.imported.end === end
  return `${source.slice(0, end)}${isShorthand ? ` as ${name}` : ''}__type${source.slice(end)}`
}

export function compile(jiti: Jiti, given: Source): Compiled {
  const { file, text, isAsync, config, plugins } = given
  const { source, data } = withoutData(file, text.replace(/^#!/, '//'))
  const isTypeScript = /\.[cm]?tsx?$/i.test(file)
  const facts = noFacts()
  const output = jiti.transform({
    source,
    filename: file,
    ts: isTypeScript,
    async: isAsync,
    jsx: jsxOf(file, source, config),
    babel: {
      comments: false,
      sourceMaps: 'inline',
      sourceFileName: file,
      inputSourceMap: false,
      plugins: [
        ...plugins,
        importsPlugin(facts),
        decoratorPlugin(isTypeScript && !!config?.config.compilerOptions?.experimentalDecorators),
        ...(isAsync ? [globPlugin] : []),
        guardPlugin,
      ],
      ...(/\.c?js$/.test(file) && { sourceType: 'unambiguous' }),
      parserOpts: {
        plugins: [
          'decoratorAutoAccessors',
          'deferredImportEvaluation',
          // jiti has these only for TypeScript. Node 20 still runs `import … assert { type: 'json' }`.
          ...(isTypeScript ? [] : ['decorators', 'deprecatedImportAssert']),
        ],
      },
    },
  })
  const duplicate = isTypeScript && /^exports\.__JITI_ERROR__.*?Duplicate declaration \\"([\w$]+)/.exec(output)?.[1]
  const renamed = duplicate ? withoutImportOf(duplicate, file, text) : text
  if (renamed !== text) return compile(jiti, { ...given, text: renamed })
  throwIfFailed(output, file)
  const code = output.slice(0, output.lastIndexOf('//# sourceMappingURL=')) + FIELD_INITIALIZER
  return { code, locate: locator(output.slice(output.lastIndexOf(',') + 1)), data, ...facts }
}
