import { expect, test } from 'vitest'
import { writeProject } from '../../bench/types/compile.js'
import { diagnostics, EXACTLY, typeTestFiles, versions } from '../support/compiler.js'

const files = Object.fromEntries(
  Object.entries(typeTestFiles)
    .filter(([, text]) => !/uri-for-route\/(hono|client)/.test(text))
    .map(([path, text]) => [
      path,
      path.startsWith('mistakes/')
        ? text.replace(/^.*\) \/\/ /gm, '// @ts-expect-error\n$&')
        : text.replace("import { expectType } from 'tsd'", '').replace(/expectType<(.*?)>\(/gs, 'exactly<$1>()(') +
          EXACTLY,
    ]),
)

test.each(versions)('with strict off, TypeScript %s misses only the mistakes that are about undefined', (version) => {
  const found = diagnostics(writeProject('strict off', files, { strict: false }), version)
  // The error of a missed mistake is on the directive, in the line before it.
  expect(found.map(({ file, line, message }) => files[file].split('\n')[line].split(') // ')[1] ?? message)).toEqual([
    'undefined for params',
    'params that may be undefined',
    'a bare value that may be undefined',
    'a value that may be undefined',
    'a required param that is removed',
    'a match that may be undefined',
  ])
})
