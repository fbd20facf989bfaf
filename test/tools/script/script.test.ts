import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readSource } from '../../../dist/tools/scan/source-file.js'
import { definitionOf } from '../../../dist/tools/script/definition.js'
import { createModules } from '../../../dist/tools/script/modules.js'
import { originsOf } from '../../../dist/tools/script/origins.js'
import { plainCode } from '../../../dist/tools/script/plain-code.js'
import { type Binding, codeOf } from '../../../dist/tools/script/scope.js'
import { scriptOf } from '../../../dist/tools/script/script.js'
import { project } from '../../support/lint.js'

const parsed = (text, path = 'a.ts') => scriptOf({ path, text })

test('a chain of 1,200 routes is indexed, searched and followed', () => {
  const calls = Array.from({ length: 1200 }, (_, index) => `.get('r${index}', path)`)
  const script = parsed(`let path = '/a'\nexport const routes = defineRoutes()${calls.join('')}\npath = '/b'`)
  const path = script.scope.bindings.get('path') as Binding
  const { source } = script.exports().named.get('routes') as Binding
  expect([script.readsOf(path).length, script.writesOf(path).length, script.imports()]).toEqual([1200, 1, []])
  expect(script.codeOf(script.nodeAt(script.text.indexOf('r0')))).toBe("'r0'")
  if (source.kind !== 'expression') throw new Error('the table has no expression')
  expect(originsOf(source.node, script.scope, createModules(readSource))[0].node).toBe(source.node)
  expect(plainCode(source.node)).toMatch(/\.get\('r1199',path\)$/)
})

test('types are entered, and only `typeof` reads a variable in them', () => {
  const script = parsed(
    "const a = 1\nlet b: Link<typeof a, 'home', a, { a: 1 }> = a as a; (b as T) = <p a={a} />",
    'a.tsx',
  )
  expect(script.parentOf(script.nodeAt(script.text.indexOf('home')))?.type).toBe('TSLiteralType')
  expect(script.identifiers('a').map(script.roleOf).join(' ')).toBe(
    'declaration read other other read other other read',
  )
  expect(script.identifiers('b').map(script.roleOf)).toEqual(['declaration', 'write'])
})

test('each kind of import is listed', () => {
  const script = parsed(`import a from 'a'; import type { B } from 'b'; export * from 'c'; export type { D } from 'd'
    import e = require('e'); const f = () => [require('f'), import('g'), import(h)] // require('i')`)
  expect(
    script
      .imports()
      .map(({ specifier, kind }) => `${specifier} ${kind}`)
      .join(),
  ).toBe('a static,b types,c static,d types,e require,f require,g dynamic')
})

test.each([
  ['export const { a, b: [c] } = x, d = 1; export function e() {}; export default 1; const f = 1', 'a c d e default'],
  ["const a = 1; export { a as b, type C }; export * as d from 'd'; export { e } from 'e'; export type F = 1", 'b d e'],
  ['exports.a = 1; module.exports.b = 1; other.c = 1', 'a b'],
  ['module.exports = { a, b() {}, ...c }', 'default a b'],
  ['export = { a }', 'default a'],
])('the exports of %s', (text, names) => {
  expect([...parsed(text).exports().named.keys()].join(' ')).toBe(names)
})

const { folder } = project({
  'values.ts': "export const paths = { a: '/a' }; export default '/default'; const hidden = '/hidden'",
  'barrel.ts':
    "export * from './values.js'; export * from './barrel.js'; export * as all from './values.js'; export { paths as p } from './values.js'",
  'whole.cjs': "module.exports = Object.freeze({ a: '/whole' })",
  'loose.cjs': "const a = '/loose'; Object.assign(module.exports, { a })",
  'broken.ts': 'export const = ;',
})

function lastOf(text) {
  const script = parsed(text, join(folder, 'main.ts'))
  const last = script.program.body.at(-1)
  if (last?.type !== 'ExpressionStatement') throw new Error('the code must end in an expression')
  return [last.expression, script.scope, createModules(readSource)] as const
}

test.each([
  ["import { paths } from './barrel.js'; paths.a", "'/a'"],
  ["import { all } from './barrel.js'; const { paths: { a } } = all; a", "'/a'"],
  ["import * as all from './barrel.js'; const same = all; same.p['a']", "'/a'"],
  ["import path from './values.js'; path", "'/default'"],
  ["import { hidden } from './values.js'; hidden", 'hidden'],
  ["import { a } from './broken.js'; a", 'a'],
  ["const { paths } = await import('./values.js'); paths.a", "'/a'"],
  ["import values = require('./values.js'); values.default", "'/default'"],
  ["require('./whole.cjs').a", "'/whole'"],
  ["import whole from './whole.cjs'; whole.a", "'/whole'"],
  ["const { a } = require('./loose.cjs'); a", "'/loose'"],
  ["const f = (a = '/x') => { for (;;) { if (b) return a } return '/y' }; f()", "'/x' '/y'"],
  ["const f = (a) => { a = b; return a }; f('/x')", 'a'],
  ["const f = (a, b) => b; f(...c, '/x')", 'b'],
  ["class A { a = () => this.b(); b() { return '/x' } }; new A().a()", "'/x'"],
  ["const a = { get b() { return '/x' } }; a.b", 'a.b'],
  ['const a = b.c, d = a; d', 'b.c'],
  ["Object.freeze({ a: '/x' }).a", "'/x'"],
  ["useCallback(() => '/x', [])()", "'/x'"],
  ["useMemo(() => '/x', [])", "'/x'"],
  ["computed(() => '/x')", "'/x'"],
  ["$derived('/x')", "'/x'"],
])('the origins in %s', (text, expected) => {
  expect(
    originsOf(...lastOf(text))
      .map(({ node, scope }) => codeOf(node, scope))
      .join(' '),
  ).toBe(expected)
})

test('a definition tells the package and the keys that a name was taken from', () => {
  expect(definitionOf(...lastOf("const { get: load } = require('axios').default; load"))).toMatchObject({
    source: { kind: 'import', from: 'axios' },
    keys: ['default', 'get'],
  })
})

test.each([
  [
    "import { a as b, c as a } from 'a'; export { a as c, b as a }; export { a } from 'a'",
    'other declaration read other other other',
  ],
  ['<a><a.b /><b.a /></a>', 'other read other other'],
  ['enum E { a = a }; type T = typeof a.a', 'other read read other'],
  ['class C { constructor(private a) { a } }', 'declaration read'],
])('the roles of `a` in %s', (text, roles) => {
  const script = parsed(text, 'a.tsx')
  expect(script.identifiers('a').map(script.roleOf).join(' ')).toBe(roles)
})
