// The arguments and variables with which each runtime starts the child.
import { createRequire } from 'node:module'
import { devNull } from 'node:os'
import { dirname, join } from 'node:path'

/** One of the scripts that build.js writes beside the command's own. */
export const scriptNamed = (name: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('uri-for-route/package.json')), 'dist/cli', name)

/** In kilobytes, of the 8 MB that a main thread has. Babel walks a chain of routes by recursion. */
const STACK = '--stack-size=6000'

const HARMLESS_OPTION =
  /^(--max[-_](old|semi)[-_]space[-_]size|--conditions|-C|--preserve-symlinks|--experimental-(vm|wasm|json|require|detect)-modules?)\b/
const YARN_LOADER = /^--(require|experimental-loader)\W.*\.pnp\.(cjs|loader\.mjs)"?$/

/** Any other option might grant a permission, write a file, or run code ahead of the seal. */
function sealedOptions(given = ''): string[] {
  const options = given.match(/-(?:"[^"]*"|[^\s"]|\s+(?=[^\s-]))+/g) ?? []
  return options.filter((option) => HARMLESS_OPTION.test(option) || YARN_LOADER.test(option))
}

function nodeFlags(): string[] {
  // Yarn's Plug'n'Play loader cannot run under the permission model, so there the seal's own code has to do.
  if (process.versions.pnp) return []
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission')
  return [isStable ? '--permission' : '--experimental-permission', '--allow-fs-read=*', '--no-warnings']
}

function flagsFor(isSealed: boolean): string[] {
  // The parent has run the preloads of bunfig.toml, and has the variables of .env.
  if (process.versions.bun) return ['--no-install', ...(isSealed ? [`--config=${devNull}`] : [])]
  if (!process.versions.deno) return [STACK, ...(isSealed ? nodeFlags() : [])]
  const permissions = isSealed ? ['--allow-read', '--allow-env', '--allow-sys', '--no-prompt'] : ['--allow-all']
  const installsNothing = ['--no-config', '--no-lock', '--cached-only', '--node-modules-dir=manual']
  return ['run', '--quiet', `--v8-flags=${STACK}`, ...installsNothing, ...permissions]
}

/** Each makes the runtime itself write a file, or adds flags. */
const RUNTIME_VARIABLE =
  /^(NODE_(COMPILE_CACHE|REDIRECT_WARNINGS|CHANNEL_FD)|BUN_(OPTIONS|INSPECT\w*)|DENO_(\w+_DIR|\w*PERMISSION\w*)|OTEL_DENO)$/

export function childCommand(isSealed: boolean): { args: string[]; env: NodeJS.ProcessEnv } {
  const args = [...flagsFor(isSealed), scriptNamed('child.js')]
  if (!isSealed) return { args, env: process.env }
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !RUNTIME_VARIABLE.test(name))),
    NODE_OPTIONS: sealedOptions(process.env.NODE_OPTIONS).join(' '),
    // Node passes this one on unless it is set.
    NODE_V8_COVERAGE: '',
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
    DENO_NO_UPDATE_CHECK: '1',
  }
  return { args, env }
}
