// What makes a string a link. To support another framework, add a line to one of these lists.
import { memo } from '../memo.js'

/**
 * Who follows the link, which tells how far its path can be trusted.
 * - `browser` requests the path as written.
 * - `router` is a client-side router or a helper. It may add the base, and its pages may be in another table.
 * - `client` is a request library or a wrapper around one. It may have a base URL.
 * - `guess` only looks like a link. It is checked if most strings of its kind are paths in the table.
 */
export type Via = 'browser' | 'router' | 'client' | 'guess'

export interface AttributeKind {
  /** Attribute names are in lower case. */
  readonly name: RegExp
  readonly tag?: RegExp
  readonly via: Via
  /** `htmx` has its method in the attribute's name. A `source` is a link unless it names a file. */
  readonly sends?: 'link' | 'form' | 'htmx' | 'source'
}

export interface CallKind {
  /** Tested on the callee as written, such as `this.$router.push`. */
  readonly callee: RegExp
  readonly via: Via
  /** The position of the URL among the arguments. The default is the first; `any` is the first that is a path. */
  readonly url?: number | 'any'
  /** The call counts only if its first argument is this string. */
  readonly first?: RegExp
  /** The method, or where the call has it: in its name, its first argument, its options, or a redirect's status. */
  readonly method?: 'GET' | 'POST' | 'name' | 'first' | 'options' | 'status'
}

export interface AssignmentKind {
  /** Tested on the left side as written, such as `form.action`. */
  readonly target: RegExp
  readonly sender: string
  readonly via: Via
  readonly method?: 'GET'
  /** The usual method, where other code decides. */
  readonly likely?: string
}

export interface PropertyKind {
  readonly key: RegExp
  /** The property counts only if the object also has such a key. */
  readonly beside?: RegExp
  readonly via: Via
  readonly method?: 'GET' | 'options'
}

export const COMPONENT = /^[A-Z]|-/

export const ATTRIBUTES: readonly AttributeKind[] = [
  { name: /^href$/, tag: /^(?!base$)/, via: 'browser', sends: 'link' },
  { name: /^action$/, tag: /form$/i, via: 'browser', sends: 'form' },
  { name: /^src$/, tag: /^(img|iframe|script|video|audio|source|embed)$/, via: 'browser', sends: 'source' },
  { name: /^(data-)?(sse|ws)-connect$/, via: 'browser', sends: 'source' },
  { name: /^formaction$/, via: 'browser', sends: 'form' },
  { name: /^(data-)?hx-(get|post|put|patch|delete)$/, via: 'browser', sends: 'htmx' },
  { name: /^(data-)?hx-(push|replace)-url$/, via: 'router' },
  { name: /^to$/, tag: COMPONENT, via: 'router', sends: 'link' },
  { name: /^router-?link$/, via: 'router', sends: 'link' },
  { name: /(url|href|link|route|path|target|back|[a-z]to)$/, tag: /^(?!\w*Route$)([A-Z]|.*-)/, via: 'guess' },
  { name: /^data-.*(url|href|link|action)$/, via: 'guess' },
]

const GLOBAL = String.raw`^((window|document|globalThis|self|top|parent)\.)?`
const global = (name: string): RegExp => new RegExp(`${GLOBAL}(${name})$`)

const VERB = /^(get|post|put|patch|delete)$/i
const REDIRECT_HEADER = /^hx-(redirect|location)$/i
const SETS_HEADER = /(^|\.)(header|set|append|set(Response)?Header)$/

export const CALLS: readonly CallKind[] = [
  { callee: global('fetch'), via: 'browser', method: 'options' },
  { callee: global(String.raw`location\.(assign|replace)|EventSource|WebSocket`), via: 'browser', method: 'GET' },
  { callee: /^window\.open$/, via: 'browser', method: 'GET' },
  { callee: global(String.raw`navigator\.sendBeacon`), via: 'browser', method: 'POST' },
  { callee: /^htmx\.ajax$|\.open$/, first: VERB, url: 1, via: 'browser', method: 'first' },
  {
    callee: /\.setAttribute$/,
    first: /^(href|action|formaction|hx-(get|post|put|patch|delete))$/,
    url: 1,
    via: 'browser',
  },
  { callee: /(^|\.)redirect$/, url: 'any', via: 'browser', method: 'status' },
  { callee: SETS_HEADER, first: REDIRECT_HEADER, url: 1, via: 'browser', method: 'GET' },
  { callee: SETS_HEADER, first: /^(location|hx-(push|replace)-url)$/i, url: 1, via: 'router' },
  { callee: /(^|\.)(redirect(?!From|If)[A-Z]\w*|(permanent|temporary|safe|send)Redirect)$/, url: 'any', via: 'router' },
  { callee: /(^|\.)navigate(To|ByUrl)?$|^goto$/, via: 'router', method: 'GET' },
  { callee: /(router|history)(\(\))?\.(push|replace|visit)$/i, via: 'router', method: 'GET' },
  { callee: global(String.raw`history\.(push|replace)State`), url: 2, via: 'router', method: 'GET' },
  { callee: /api|fetch|http|request|send|call/i, first: VERB, url: 1, via: 'client', method: 'first' },
  { callee: /(^|\.)\$?(get|getJSON|post|put|patch|delete|del)$/, via: 'client', method: 'name' },
  { callee: /\.(request|ajax|fetch|query|create|update|send|call)$/, via: 'client', method: 'options' },
  { callee: /^(this\.)?[\w$]*(api|axios|fetch|http|request|client|swr)\w*$|^ky$/i, via: 'client', method: 'options' },
  { callee: /^(push|replace|next|go\w*|nav\w*|\w*Navigate|setLocation)$|fetcher\.load$/i, via: 'guess' },
]

export const ASSIGNMENTS: readonly AssignmentKind[] = [
  {
    target: /^((window|document|globalThis|self|top|parent)\.)*location(\.(href|pathname))?$/,
    sender: 'location',
    via: 'browser',
    method: 'GET',
  },
  { target: /\.(action|formAction)$/, sender: 'action', via: 'browser', likely: 'POST' },
  { target: /\.hx-(get|post|put|patch|delete)$/, sender: 'hx-attribute', via: 'browser' },
  { target: /\.href$/, sender: 'href', via: 'browser', likely: 'GET' },
  { target: /\.(src|pathname)$/, sender: 'src', via: 'guess', likely: 'GET' },
]

export const PROPERTIES: readonly PropertyKind[] = [
  { key: REDIRECT_HEADER, via: 'browser', method: 'GET' },
  { key: /^hx-(get|post|put|patch|delete)$/, via: 'browser' },
  { key: /^(Location|HX-(Push|Replace)-Url)$/, via: 'router' },
  { key: /^((success|failure)\w*Redirect|redirect(To)?|returnTo)$/, via: 'router' },
  { key: /^(url|action)$/, beside: /^method$/, via: 'guess', method: 'options' },
  {
    key: /^(to|href|link|url|location|action|destination)$|[a-z](Href|Link|Url|URL|Uri|To|Redirect|_url|_uri)$|^formAction$/,
    via: 'guess',
  },
  { key: /^(path|pathname|route)$/, beside: /^(label|title|text|name|icon)$/, via: 'guess' },
]

/** In an argument of a template's macro or partial, these keys are links as they are on an element. */
export const MACRO_KEY: RegExp = /^href$/

/** The keys that hold the path when a link is an object, as in `navigate({ to })` and `axios({ url })`. */
export const PATH_KEYS: Readonly<Partial<Record<Via, readonly string[]>>> = {
  router: ['to', 'path', 'pathname'],
  client: ['url'],
}

/** Request libraries, by the name of their package or global. Each sends a path as written unless given a base URL. */
export const LIBRARIES: RegExp = /^(axios|redaxios|ky|ofetch|superagent|jquery|\$|\$fetch|useFetch)$/i

/** Their router and forms send requests, as in `router.post('/users')`. */
export const VISITOR_PACKAGES: RegExp = /^@inertiajs\//

/** The methods of Hono's typed client, `hc`. */
export const TYPED_METHOD: RegExp = /^\$(get|post|put|patch|delete|url|path|ws)$/

/** The option that gives a client its base URL. */
export const BASE_KEYS: readonly string[] = ['baseURL', 'baseUrl', 'prefixUrl']

/** An object with a `path` and one of these keys declares a page of a client-side router. */
export const PAGE_KEY: RegExp = /^(components?|Component|element|lazy|loadComponent|getParentRoute)$/

/** A file that may declare a page by its place, as in Nuxt, Next.js, SvelteKit, Astro, Vike and React Router. */
export const PAGE_FILE: RegExp =
  /(?:^|\/)(?:pages|routes|app(?=\/.*page\.))\/([^A-Z]*|.*\/(?:\+?page|\+Page))\.(?:vue|svelte|astro|[jt]sx)$/

/** A file that is a server's route by its place, as in Next.js, Astro, SvelteKit and Cloudflare Pages. */
export const ROUTE_FILE: RegExp =
  /(?:^|\/)(?:app\/(.+)\/route|(?:pages|functions)\/(api\/.+)|routes\/(.+)\/\+server)\.[jt]s$/

/** The last segment of a path that names a file. */
export const FILE_NAME: RegExp = /\.\w{2,11}$/

// Every attribute and call is looked up, and few names differ.
const kindsByName = memo((name: string) => ATTRIBUTES.filter((kind) => kind.name.test(name)))

/** The first kind that fits. */
export const attributeKindOf = (tag: string, name: string): AttributeKind | undefined =>
  kindsByName(name).find((kind) => kind.tag?.test(tag) ?? true)

export const callKindsOf: (callee: string) => readonly CallKind[] = memo((callee) =>
  CALLS.filter((kind) => kind.callee.test(callee)),
)

export const propertyKindOf = (key: string, keys: readonly string[]): PropertyKind | undefined =>
  PROPERTIES.find(({ key: own, beside }) => own.test(key) && (!beside || keys.some((other) => beside.test(other))))
