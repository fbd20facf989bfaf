// The products that serve a folder from the root of a site, and where their settings name it.

export interface StaticSite {
  readonly product: string
  /** The name of its configuration file, which turns the preset on. A script is read as a tree and never run. */
  readonly file: RegExp
  /** A dependency that turns it on too. */
  readonly dependency?: string
  /** The folders that it serves with no setting. */
  readonly folders?: readonly string[]
  /** The settings, at any depth, that name another such folder. */
  readonly folderKeys?: readonly string[]
  /** Finds such a folder in a command among the settings. */
  readonly folderInCommand?: RegExp
  /** It is a bundler, which serves its whole root during development. This setting moves the root. */
  readonly rootKey?: string
  /** The setting that puts a path in front of the URLs of its files. */
  readonly baseKey?: string
  /** The setting by which an entry of its proxy changes a path. */
  readonly rewriteKey?: string
  /** The value of a setting that has `index.html` served for any page that is no file. */
  readonly singlePageValue?: string
  /** Its settings may name a file that the build writes. */
  readonly namesOutput?: boolean
}

/** Nearly every framework serves this folder of a package. */
export const USUAL_STATIC_FOLDER = 'public'

/** Cloudflare and Netlify read this file in a static folder. Each line begins with a path that is redirected. */
export const REDIRECTS_FILE = '_redirects'

export const STATIC_SITES: readonly StaticSite[] = [
  {
    product: "a package's scripts",
    file: /^(package\.json|deno\.jsonc?)$/,
    // Wrangler's flags
    folderInCommand: /(?:--assets[= ]|pages (?:dev|deploy) )([\w.][\w./-]*)/g,
    namesOutput: true,
  },
  {
    product: 'Vite',
    file: /^vite\.config\.[cm]?[jt]s$/,
    dependency: 'vite',
    folders: ['public'],
    folderKeys: ['publicDir'],
    rootKey: 'root',
    baseKey: 'base',
    rewriteKey: 'rewrite',
    namesOutput: true,
  },
  {
    product: 'Wrangler',
    file: /^wrangler\.(toml|jsonc?)$/,
    folderKeys: ['directory', 'bucket', 'assets', 'pages_build_output_dir'],
    singlePageValue: 'single-page-application',
  },
  { product: 'SvelteKit', file: /^svelte\.config\./, folders: ['static'] },
]
