// A function that is turned into text, as for an inline script, runs without the imports of its file.
import type { Node } from '@babel/types'
import { memo } from '../../memo.js'
import type { Range } from '../../project/files.js'
import type { Script } from '../../script/script.js'
import { everyNode } from '../../script/syntax.js'
import { browserUsesIn, isBundledForBrowser } from '../imports/browser.js'
import type { Sources } from '../imports/sources.js'
import { giveUp } from '../site.js'
import { fatesOf, hasSource } from './function-flow.js'
import { bindingOf } from './variables.js'

/** One that uses an import already, as JSX does, would not work as text before the edit either. */
const usesImport = (nodes: readonly Node[], script: Script): boolean =>
  nodes.some(
    (node) =>
      node.type === 'JSXElement' ||
      node.type === 'JSXFragment' ||
      (node.type === 'Identifier' &&
        script.roleOf(node) === 'read' &&
        bindingOf(node, script)?.source.kind === 'import'),
  )

/** Gives a function that gives up on a site if a function around it may be sent as text. */
export function createTextCheck(script: Script, sources: Sources): (site: Range) => void {
  const objectionTo = memo((node: Node): string | undefined => {
    const standsAlone = !usesImport(everyNode(node), script)
    const fates = fatesOf(node, script, sources, standsAlone)
    if (fates.has('text')) return 'its function is sent to the browser as text, without its imports'
    if (!fates.has('lost') || !standsAlone) return undefined
    // Code for a browser, in a file that no bundler takes there, has no other way to get there.
    return browserUsesIn(script, node) && !isBundledForBrowser(script, sources)
      ? 'its function may be sent to the browser as text, without its imports'
      : undefined
  })
  return ({ start, end }) => {
    for (const node of script.nodesAround(start, end).filter(hasSource)) {
      const objection = objectionTo(node)
      if (objection) giveUp(objection)
    }
  }
}
