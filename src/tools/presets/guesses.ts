// Every guess that the tools make from a name. A name proves nothing, so add none: ask the syntax tree instead.

// These can only keep a link from being an error.

/** The name of a variable, key or attribute whose string shows code to a reader. */
export const SAMPLE_NAME: RegExp = /example|sample|snippet|usage|prompt|placeholder|markdown|^code$/i

/** The functions whose strings are compared, printed or thrown, and never reach a browser as they are. */
export const NOT_SENT: RegExp =
  /^(includes|startsWith|endsWith|indexOf|split|match|test|RegExp|log|warn|error|info|text|\w*Error|escape\w*|highlight\w*)$/

/** A test makes paths up. */
export const TEST_FILE: RegExp =
  /\.(test|spec|stories|cy)\.\w+$|(^|\/)(__tests__|__mocks__)\/|(^|\/)(tests?|e2e|cypress)\/.*\.[cm]?[jt]s$/

/** A copied library probes the browser with links that nobody follows. */
export const VENDORED_FILE: RegExp = /[\\/]vendors?[\\/][^\\/]+$/

/** What makes a server's router, whose `get` and `post` declare routes and send nothing. */
export const SERVER_MAKER: RegExp = /Hono|Router$|App$|^(express|fastify|Elysia|basePath)$/i

/** A variable that holds an app, so that its `post('/users', create)` in a function is a route and not a request. */
export const APP_NAME: RegExp = /(app|router|routes)$/i

/** What holds the path of the current request, as in `url.pathname === '/ws'`. */
export const REQUEST_PATH: RegExp = /^(path|pathname|url)$/

/** A function that hands a request on to another server. */
export const PROXY_NAME: RegExp = /^(fetch|proxy)$/

/** The URLs under which a bundler usually writes its files. */
export const BUILD_FOLDER: RegExp = /^\/(assets|build|dist|static)\//

/** A base that is written out as an origin, or that comes from the environment. It is tested on the `plainCode` of an expression. */
export const CONFIGURED_BASE: RegExp = /:\/\/|\benv\./

// These have a link checked that would otherwise be counted as not checked, so a wrong guess can cause an error.
// They stay because projects rely on the dead links that they find.

/** The name of something that probably sends requests. Its paths are checked only if enough of them match the table. */
export const CLIENT_NAME: RegExp = /api|axios|http|client|request|fetch|agent|service|instance|backend|swr/i

/** A long function is searched for requests only if it has such a name in it. */
export const MAY_SEND: RegExp =
  /fetch|axios|request|api|http|client|ajax|location|redirect|navigate|send|call|^(ky|open|action)$/i

/** The parameters of a handler that stands in a file of its own, with no type. */
export const HANDLER_PARAMETERS = { context: 'c', route: 'route' } as const

/** A value that, by its name, holds no slash. It is tested on the code of a placeholder, in any template language. */
export const ID_NAME: RegExp = /(^|[\s.(_])(id|uuid|slug)[\s),!%}>]*$|[a-z](Id|ID|Uuid|Slug)[\s),!%}>]*$/

// The rest are tested on the `plainCode` of an expression.

/** As the second argument of `new URL`, these are on the app's own origin. */
export const OWN_URL: RegExp = /\b(req|request)\.(url|nextUrl)|\blocation\b|^(event\.)?url(\.origin)?$/

export const ORIGIN_OF_PAGE: RegExp = /\blocation\.origin$/

export const ORIGIN_OF_REQUEST: RegExp = /\b(url|req(uest)?\.url\))\.origin$/

/** It means the same in every file: a variable of the environment, or a plugin of Vue. */
export const SHARED_VALUE: RegExp = /\benv\.|^this\.\$/

/** The page's own origin, or a variable by which a frontend's build is usually told of it. */
export const OWN_ORIGIN: RegExp = / origin$|\b(VITE|(NEXT_|NUXT_)?PUBLIC)_(APP|SITE)_URL\b/

/** The variable by which a frontend's build is usually told of its backend. */
export const OWN_BACKEND: RegExp =
  /\b(VITE(_APP)?|(NEXT_|EXPO_)?PUBLIC|REACT_APP)_(API|BACKEND|SERVER)(_BASE)?(_URL)?\b/

// This can only stop a rename.

/** What holds a route or a match, so that its `name` may be a route's. */
export const LIKE_ROUTE: RegExp = /route|match/i

// These are for `--fix`, and are tested on the last word of a value's name, in lower case.

/** A value that has only plain characters, and at least one. It is moved into a call with no `--unsafe`, and listed for the user. */
export const ID_WORDS: readonly string[] = ['id', 'uuid', 'slug']

/** The same, but it may be 0. */
export const PAGE_WORD = 'page'

/** A key of a shared object whose value is only ever used as a link. It is tested on the whole key. */
export const LINK_KEY: RegExp = /href|url|link|^to$|action/i

// The rest can only keep an edit from being made.

/** A value that may have more than plain characters, as `nextUrl` may. */
export const URL_WORD: RegExp =
  /^(path(name)?|ur[il]|href|link|query|search|qs|params|rest|suffix|prefix|email|coded)s?$/

/** A value that is escaped already, or a function that escapes. It is tested on the whole name. */
export const ESCAPING_NAME: RegExp = /encod|escap/i
