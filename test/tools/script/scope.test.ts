// Scopes, reads and writes are held against those of ESLint, on generated programs.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { parse } from '@babel/parser'
import { analyze } from 'eslint-scope'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { type Binding, lookUp } from '../../../dist/tools/script/scope.js'
import { scriptOf } from '../../../dist/tools/script/script.js'
import { matrix } from '../../support/matrix.js'

const STATEMENTS = [
  ...['let', 'var', 'const'].flatMap((kind) => [
    `${kind} # = #;`,
    `${kind} { key: #, ...# } = #;`,
    `for (${kind} # of list) { @ }`,
    `for (${kind} [#] in list) { @ }`,
    `for (${kind} # = 0; #; ) { @ }`,
  ]),
  '# = #;',
  '# ||= #;',
  '#++;',
  '({ #, key: # = #, [#]: #.key } = #);',
  '[#, ...#] = #;',
  'for (# of #) { @ }',
  'for ({ # } in #) { @ }',
  'use(#.a, { a: #, # }, #[#], `${#}`);',
  '{ @ }',
  'if (#) { @ } else { @ }',
  'a: while (#) { @ break a; }',
  'switch (1) { case #: @ }',
  'try { @ } catch (#) { use(#); } finally { @ }',
  'function #(#) { @ }',
  'use(function #({ # }) { @ });',
  'use((#, ...#) => { @ });',
  'use({ a(#) { @ } });',
  'class # { a = #; b() { @ } static { @ } }',
  'use(class # { a() { return #; } });',
]

/** `#` is a name, and `@` more statements. */
function programOf(numbers) {
  let count = 0
  const pick = (choices) => choices[numbers[count++ % numbers.length] % choices.length]
  const statement = (depth) =>
    pick(STATEMENTS)
      .replace(/#/g, () => pick(['a', 'b', 'c', 'd', 'e']))
      .replace(/@/g, () => (depth ? `${statement(depth - 1)} ${statement(depth - 1)}` : ''))
  return `${statement(2)} ${statement(2)}`
}

function treeOf(text) {
  try {
    return parse(text, { sourceType: 'module', ranges: true, plugins: [['estree', { classFeatures: true }]] }).program
  } catch {
    return undefined
  }
}

const startsOf = (nodes) => [...new Set<number>(nodes.map(({ start }) => start))].sort((a, b) => a - b)

test('each variable has the reads and the writes that ESLint finds', () => {
  const check = (numbers) => {
    const text = programOf(numbers)
    const tree = treeOf(text)
    // Many programs declare a name twice.
    fc.pre(!!tree)
    const script = scriptOf({ path: 'a.js', text })
    const { scopes } = analyze(tree as never, { ecmaVersion: 2022, sourceType: 'module' })
    // ESLint has a class's name twice: outside it, and inside.
    const variables = groupsOf(scopes.flatMap((scope) => scope.variables)).values()
    for (const same of variables) {
      const references = same.flatMap((each) => each.references)
      const [declared, ...again] = same[0].defs
      const writes = [
        ...references.filter((each) => each.isWrite()).map((each) => each.identifier),
        ...again.filter(({ type }) => type === 'FunctionName').map(({ name }) => name),
      ]
      for (const { identifier } of references) {
        const node = script.nodeAt(identifier.start)
        const binding = lookUp(script.scopeOf(node), identifier.name) as Binding
        expect(startsOf(same[0].identifiers), text).toContain(binding?.name?.start)
        expect(startsOf(script.readsOf(binding)), text).toEqual(
          startsOf(references.filter((each) => each.isRead()).map((each) => each.identifier)),
        )
        // Of a function and a `var` with one name, either may count as the declaration.
        const own = [declared.name.start, binding.name?.start]
        const others = (nodes) => startsOf(nodes).filter((start) => !own.includes(start))
        expect(others(script.writesOf(binding).map(({ target }) => target)), text).toEqual(others(writes))
      }
    }
  }
  const numbers = fc.array(fc.noBias(fc.nat()), { minLength: 97, maxLength: 97 })
  fc.assert(fc.property(numbers, check), { seed: 31, numRuns: matrix ? 5000 : 300, endOnFailure: true })
})

function groupsOf(variables) {
  const groups = new Map()
  for (const variable of variables.filter(({ defs }) => defs.length)) {
    const { start } = variable.defs[0].name
    groups.set(start, [...(groups.get(start) ?? []), variable])
  }
  return groups
}
