// What every part of one question needs.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { isScript } from '../project/files.js'
import type { Script } from '../script/script.js'
import type { Declarations } from './declarations.js'
import type { Span } from './span.js'

export interface Context {
  readonly linter: Linter
  readonly declarations: Declarations
  /** A file as a message names it, with the line of an offset. */
  where(span: Pick<Span, 'file' | 'start'>): string
}

/** A node with the script that it is in. */
export interface Code {
  readonly node: Node
  readonly script: Script
}

/** Gives `undefined` for a template, and for a script that cannot be parsed. */
export const scriptAt = (file: string, linter: Linter): Script | undefined =>
  isScript(file) ? linter.tracer.modules.scriptAt(file) : undefined

/** It is `false` only for a script that is known to have no identifier of this name. */
export const mayName = (
  file: string,
  name: string,
  linter: Linter,
  among: 'names' | 'notOnlyCalled' = 'names',
): boolean => linter.tracer.modules.vocabularyAt(file)?.[among].has(name) ?? true

/** The scripts that pass a quick test. The others need not be parsed. */
export const scriptsWhere = (isWanted: (file: string, text: string) => boolean, linter: Linter): Script[] =>
  linter
    .files()
    .flatMap((file) => (isScript(file) && isWanted(file, linter.textOf(file)) && scriptAt(file, linter)) || [])

export const spanOf = ({ node, script }: Code): Span => ({
  file: script.path,
  start: node.start as number,
  end: node.end as number,
})

export const isSilenced = ({ file, start }: Pick<Span, 'file' | 'start'>, { linter }: Context): boolean =>
  linter.placesOf(file).isSilenced(start)

export const OVERRULE = 'if it does not, put a uri-for-route-ignore comment on that line'
