// The little that the plugins here need of the Babel that jiti brings.
import type * as Types from '@babel/types'

export type Builders = typeof Types

export interface Babel {
  readonly types: Builders
  readonly template: {
    readonly statement: { ast(code: string): Types.Statement }
    readonly expression: { ast(code: string): Types.Expression }
  }
}

export interface BabelFile {
  readonly ast: Types.File
}

/** The variable through which compiled code reaches the loader. module/recovery.ts has its functions. */
export const LOADER = '__loader'

/** The name that replaces `import.meta`, which a function cannot have. */
export const IMPORT_META = '__importMeta'

export const loaderCall = (t: Builders, name: string, ...args: Types.Expression[]): Types.CallExpression =>
  t.callExpression(t.memberExpression(t.identifier(LOADER), t.identifier(name)), args)

/** The line and column of a node, as an array literal. A node that Babel made has the place of the first one in it. */
export function placeOf(t: Builders, nodes: readonly Types.Node[]): Types.ArrayExpression {
  const { line = 1, column = 0 } = nodes.find(({ loc }) => loc)?.loc?.start ?? {}
  return t.arrayExpression([t.numericLiteral(line), t.numericLiteral(column + 1)])
}

/** An object literal, without the members that are `false`. */
export const objectOf = (
  t: Builders,
  members: Readonly<Record<string, Types.Expression | false>>,
): Types.ObjectExpression =>
  t.objectExpression(
    Object.entries(members).flatMap(([key, value]) => (value ? t.objectProperty(t.identifier(key), value) : [])),
  )
