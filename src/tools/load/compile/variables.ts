// Has the entry hand over its top-level variables, for one that serves its app and does not export it.
import { type Babel, LOADER } from './babel.js'

interface Binding {
  readonly kind: string
  readonly referencePaths: readonly { readonly listKey?: string; readonly parent: { property?: { name?: string } } }[]
}

interface Program {
  readonly scope: { readonly bindings: Readonly<Record<string, Binding>> }
  unshiftContainer(key: 'body', node: object): void
}

const isFetched = ({ referencePaths }: Binding): boolean =>
  referencePaths.some(({ parent }) => parent.property?.name === 'fetch')

/** An import counts only as `app.fetch` or `serve(app)`. Using any other might load a module that holds only types. */
const mayBeApp = (binding: Binding): boolean =>
  binding.kind === 'module'
    ? isFetched(binding) || binding.referencePaths.some(({ listKey }) => listKey === 'arguments')
    : ['const', 'let', 'var'].includes(binding.kind)

export const variablesPlugin = ({ template }: Babel): object => ({
  pre({ path: program }: { path: Program }): void {
    const variables = Object.entries(program.scope.bindings)
      .filter(([, binding]) => mayBeApp(binding))
      .map(([name, binding]) => `{ name: '${name}', isFetched: ${isFetched(binding)}, get: () => ${name} }`)
    program.unshiftContainer('body', template.statement.ast(`${LOADER}.variables([${variables}])`))
  },
})
