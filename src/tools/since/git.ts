// Reads a revision with git's plumbing, which runs no hook or filter and writes nothing.
import { spawnSync } from 'node:child_process'
import { UsageError } from '../usage-error.js'

export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule'
  /** From the repository's root, with forward slashes. */
  readonly path: string
  readonly id: string
}

const KINDS: Readonly<Record<string, TreeEntry['kind']>> = { '120000': 'link', '160000': 'submodule' }
const BLOBS_AT_ONCE = 5000

const VARIABLES = {
  // A partial clone would download what it lacks, and store it. An older git knows only the second of these.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: '',
  // Git sets these for a hook. They would make it take any folder for the root, and a submodule for its parent.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
}
/** A name such as `:file` makes git read the index, and that would run this hook. */
const NO_MONITOR = ['-c', 'core.fsmonitor=']

function git(cwd: string, args: readonly string[], input = ''): { output: Buffer; failure: string | undefined } {
  const options = { cwd, env: { ...process.env, ...VARIABLES }, input, maxBuffer: Infinity }
  const { stdout, stderr, status, error } = spawnSync('git', [...NO_MONITOR, ...args], options)
  if (status === null)
    throw new UsageError(`--since needs git to read a revision, and could not run it: ${error?.message}`)
  return {
    output: stdout,
    failure: status
      ? stderr
          .toString()
          .trim()
          .replace(/^fatal: /, '')
      : undefined,
  }
}

const lineOf = (output: Buffer): string => output.toString().replace(/\n$/, '')

const ask = (cwd: string, ...args: string[]): string => lineOf(git(cwd, args).output)

/** The command that would fetch a revision that a clone lacks. */
function fetchFor(revision: string, repository: string): string {
  const [, remote = '', branch] = /^([^/]+)\/([\w./-]+)$/.exec(revision) ?? []
  if (ask(repository, 'remote').split('\n').includes(remote))
    return `git fetch --depth=1 ${remote} ${branch}:refs/remotes/${revision}`
  if (/^[\da-f]{40,}$/.test(revision)) return `git fetch --depth=1 origin ${revision}`
  return /^\w[\w./-]*$/.test(revision) && !/^[\da-f]+$/.test(revision)
    ? `git fetch --depth=1 origin ${revision}:${revision}`
    : 'git fetch --unshallow'
}

function whyUnknown(revision: string, repository: string): string {
  const inOrigin = `origin/${revision}`
  if (commitOf(inOrigin, repository)) return `it is no file or revision here; did you mean ${inOrigin}?`
  if (ask(repository, 'rev-parse', '--is-shallow-repository') !== 'true')
    return 'it is neither a file nor a git revision'
  return `it is no file, and this shallow clone has no such revision; run "${fetchFor(revision, repository)}", or give actions/checkout "fetch-depth: 0"`
}

function commitOf(revision: string, repository: string): string | undefined {
  // On standard input, no text can be taken for an option.
  const find = (name: string): string | undefined =>
    /^([\da-f]+) \w+ \d+$/.exec(lineOf(git(repository, ['cat-file', '--batch-check'], `${name}\n`).output))?.[1]
  const id = /[\r\n]/.test(revision) ? undefined : find(revision)
  return id && find(`${id}^{commit}`)
}

export function findRevision(revision: string, cwd: string): { repository: string; commit: string } {
  const { output, failure } = git(cwd, ['rev-parse', '--show-toplevel'])
  if (failure) throw new UsageError(`cannot read --since ${revision}: it is no file, and git says: ${failure}`)
  const repository = lineOf(output)
  const commit = commitOf(revision, repository)
  if (!commit) throw new UsageError(`cannot read --since ${revision}: ${whyUnknown(revision, repository)}`)
  return { repository, commit }
}

/** Gives `undefined` if the repository lacks the commit or one of its trees. */
export function treeOf(commit: string, repository: string): TreeEntry[] | undefined {
  const { output, failure } = git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit])
  if (failure) return undefined
  const entries = [...output.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
  return entries.map(([, mode = '', id = '', path = '']) => ({ kind: KINDS[mode] ?? 'file', id, path }))
}

/** Gives `false` if the repository lacks one of them. */
export function readBlobs(
  entries: readonly TreeEntry[],
  repository: string,
  take: (entry: TreeEntry, bytes: Buffer) => void,
): boolean {
  for (let first = 0; first < entries.length; first += BLOBS_AT_ONCE) {
    const batch = entries.slice(first, first + BLOBS_AT_ONCE)
    const { output } = git(repository, ['cat-file', '--batch', '--buffer'], batch.map(({ id }) => `${id}\n`).join(''))
    let at = 0
    for (const entry of batch) {
      const start = output.indexOf('\n', at) + 1
      const size = /^\w+ blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1]
      if (size === undefined) return false
      take(entry, output.subarray(start, start + Number(size)))
      at = start + Number(size) + 1
    }
  }
  return true
}
