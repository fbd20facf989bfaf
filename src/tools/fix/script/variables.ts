// The uses of a script's variables. One file may have thousands of links, so each answer is worked out once.
import type { Node } from '@babel/types'
import { memo, weakMemo } from '../../memo.js'
import { type Binding, lookUp } from '../../script/scope.js'
import type { Name, Script } from '../../script/script.js'

export const bindingOf = (name: Name, script: Script): Binding | undefined => lookUp(script.scopeOf(name), name.name)

/** For each name, its reads by the start of their declaration. Those of a global have none. */
const readsByName = weakMemo((script: Script) =>
  memo((name: string) => {
    const reads = new Map<number | null | undefined, Name[]>()
    for (const each of script.identifiers(name)) {
      if (script.roleOf(each) !== 'read') continue
      const declared = bindingOf(each, script)?.name?.start
      if (!reads.has(declared)) reads.set(declared, [])
      reads.get(declared)?.push(each)
    }
    return reads
  }),
)

export const readsOf = ({ name }: Binding, script: Script): readonly Name[] =>
  (name && readsByName(script)(name.name).get(name.start)) ?? []

/** Whether the code reads the variable as it runs. If not, the compiler may remove its import. */
export const isReadAsValue = (binding: Binding | undefined, script: Script): boolean =>
  !!binding &&
  readsOf(binding, script).some(
    (read) => !['TSTypeQuery', 'TSQualifiedName'].includes(script.parentOf(read)?.type ?? ''),
  )

export const declarationsOf = (name: string, script: Script): Name[] =>
  script.identifiers(name).filter((each) => script.roleOf(each) === 'declaration')

export const isGlobal = (node: Node, name: string, script: Script): boolean =>
  node.type === 'Identifier' && node.name === name && !bindingOf(node, script)
