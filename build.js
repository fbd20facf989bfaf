// Builds dist: the ES modules and their types, and the same source as CommonJS in dist/cjs.
// Hono 4 has a build of each kind too, so each of ours loads the copy of Hono that its user has.
import { execSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'

rmSync('dist', { recursive: true, force: true })
for (const project of ['tsconfig.json', 'tsconfig.cjs.json']) execSync(`tsc -p ${project}`, { stdio: 'inherit' })

// Bundlers read `sideEffects` from the nearest package.json.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')

// Both builds share one set of declarations. A second set would have unique symbols of its own, and a table from a
// CommonJS file would not fit a function in an ES module.
for (const entry of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  if (!entry.require) continue
  const folder = posix.dirname(entry.require.types)
  mkdirSync(folder, { recursive: true })
  writeFileSync(
    entry.require.types,
    `// @ts-ignore: node16 takes this for a require() of an ES module, but only the types come from there.
export * from '${posix.relative(folder, entry.default.default)}'\n`,
  )
}
