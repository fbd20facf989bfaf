// Builds dist: the ES modules and their types, the same source as CommonJS in dist/cjs, the command line's bundle, and
// the VS Code extension.
// Hono 4 has a build of each kind too, so each of ours loads the copy of Hono that its user has.
import { execSync } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import * as esbuild from 'esbuild'
import { strToU8, zipSync } from 'fflate'
import { build } from 'rolldown'

rmSync('dist', { recursive: true, force: true })
execSync('tsc -p tsconfig.json', { stdio: 'inherit' })

const { version, exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.values(exports).filter((entry) => entry.require)

// Printed again without their comments, many of the library's modules take a block less on disk. The declarations keep theirs.
for (const path of readdirSync('dist', { recursive: true })) {
  if (!path.endsWith('.js') || /^(tools|editor|cli)\b/.test(path)) continue
  writeFileSync(`dist/${path}`, esbuild.transformSync(readFileSync(`dist/${path}`, 'utf8'), { charset: 'utf8' }).code)
}

// So do some declarations, once they are indented with tabs.
for (const path of readdirSync('dist', { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
  const text = readFileSync(`dist/${path}`, 'utf8')
  writeFileSync(
    `dist/${path}`,
    text.replace(/^( {4})+/gm, (indent) => '\t'.repeat(indent.length / 4)),
  )
}

// A file for each module would take three times the space on disk. The entries have to share their code, which esbuild
// cannot do for CommonJS.
await build({
  input: Object.fromEntries(
    entries.map((entry) => [posix.basename(entry.require.default, '.js'), entry.default.default]),
  ),
  external: /^hono(\/|$)/,
  experimental: { attachDebugInfo: 'none' },
  output: { dir: 'dist/cjs', format: 'cjs', esModule: true, strict: true, comments: false },
})

// Bundlers read `sideEffects` from the nearest package.json.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')

// Both builds share one set of declarations. A second set would have unique symbols of its own, and a table from a
// CommonJS file would not fit a function in an ES module.
for (const entry of entries) {
  const folder = posix.dirname(entry.require.types)
  writeFileSync(
    entry.require.types,
    `// @ts-ignore: node16 takes this for a require() of an ES module, but only the types come from there.
export * from '${posix.relative(folder, entry.default.default)}'\n`,
  )
}

// The package leaves out the declarations that no entry imports. A set visits what is added while it is walked.
const reached = new Set(entries.flatMap((entry) => [entry.default.types, entry.require.types].map(posix.normalize)))
for (const file of reached) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import[ (])["'](\.[^"']*)\.js["']/g))
    reached.add(posix.join(posix.dirname(file), `${path}.d.ts`))
}
const unreached = readdirSync('dist', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.d.ts') && !reached.has(`dist/${path}`))
writeFileSync('dist/.npmignore', unreached.map((path) => `/${path}\n`).join(''))

// We use only htmlparser2's parser. Its serializer has tables of entities that esbuild would keep.
const withoutSerializer = {
  name: 'without-serializer',
  setup(bundler) {
    bundler.onLoad({ filter: /dom-serializer.lib.esm.index\.js$/ }, () => ({ contents: 'export default undefined' }))
  },
}

// The command line's parsers and the language server are bundled, so that users need not install them. Each is in a
// chunk that only its command loads. jiti finds its compiler by a path of its own, so it stays a dependency. The package
// has only the bundle, while tests also import the modules that tsc wrote.
const { metafile } = await esbuild.build({
  entryPoints: {
    main: 'src/cli/main.ts',
    child: 'src/tools/load/child/main.ts',
    thread: 'src/tools/load/child/thread.ts',
  },
  outdir: 'dist/cli',
  chunkNames: 'bundle/[name]-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['jiti'],
  plugins: [withoutSerializer],
  charset: 'utf8',
  legalComments: 'none',
  metafile: true,
  // Bundled CommonJS requires Node's own modules.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
})

// `export --functions` copies its helpers as text.
for (const folder of ['dist/tools/generate/functions', 'dist/cli']) {
  copyFileSync('src/tools/generate/functions/helpers.ts', `${folder}/helpers.ts.txt`)
  copyFileSync('dist/tools/generate/functions/helpers.js', `${folder}/helpers.js.txt`)
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  if (!file) throw new Error(`${name} is bundled, but has no licence file`)
  return { heading: `## ${name} ${version}\n`, text: readFileSync(`${folder}/${file}`, 'utf8').trim() }
}

/** Packages that have the same licence text share one copy of it. */
function noticesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
  const headings = new Map()
  for (const { heading, text } of [...new Set(folders)].sort().map(licenceOf)) {
    headings.set(text, (headings.get(text) ?? '') + heading)
  }
  return ['# The packages in this bundle\n', ...[...headings].map(([text, above]) => `${above}\n${text}\n`)].join('\n')
}

writeFileSync('dist/cli/bundle/LICENSES.md', noticesOf(metafile))

// A .vsix is a zip of the extension's folder, with two files that describe it.
const extension = await esbuild.build({
  entryPoints: ['src/editor/vscode/extension.ts'],
  bundle: true,
  minify: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  legalComments: 'none',
  metafile: true,
  write: false,
})
const part = (name) => readFileSync(`src/editor/vscode/${name}`, 'utf8')
const parts = {
  '[Content_Types].xml': part('content-types.xml'),
  'extension.vsixmanifest': part('vsixmanifest.xml').replace('$VERSION', version),
  'extension/package.json': JSON.stringify({ ...JSON.parse(part('manifest.json')), version }),
  'extension/extension.js': extension.outputFiles[0].text,
  'extension/LICENSE.md': `${readFileSync('LICENSE', 'utf8')}\n${noticesOf(extension.metafile)}`,
}
const zipped = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]))
// A fixed date makes every build the same bytes.
writeFileSync('dist/uri-for-route.vsix', zipSync(zipped, { level: 9, mtime: new Date(2020, 0) }))
