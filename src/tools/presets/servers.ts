// What may serve a path beside the routes of an app.

/** Each package serves pages or endpoints of its own, from middleware on every path or from around the app. */
export const SERVING_PACKAGES: readonly RegExp[] = [
  /^@fedify\/hono$/,
  /^@hono\/oidc-auth$/,
  /^@cloudflare\/workers-oauth-provider$/,
  /^hono-(agents|party)$/,
  /^remix-hono$/,
  /^react-router-hono-server$/,
  /^vike(-\w+)?$/,
]

/** The binding through which a Cloudflare Worker reaches its static files. */
export const ASSETS_BINDING = 'ASSETS'

/** Code that uses one of these names responds with static files. */
export const FILE_SERVERS: readonly string[] = [ASSETS_BINDING, 'serveStatic', 'getAssetFromKV']

/** The starts of the paths that a host or a development server takes before the app sees them. */
export const PLATFORM_PATHS: readonly string[] = ['/cdn-cgi/', '/.netlify/', '/_vercel/', '/_next/', '/@vite/']

/** What starts a server, with `new` or by a call. */
export const SERVER_BUILDERS: readonly { readonly name: RegExp; readonly isClass: boolean }[] = [
  { name: /Hono$/, isClass: true },
  { name: /^Elysia$/, isClass: true },
  { name: /^Koa$/, isClass: true },
  { name: /^express$/, isClass: false },
  { name: /^[Ff]astify$/, isClass: false },
]

/** The settings of a host, which name paths that it will request: those of cron jobs, health checks and redirects. */
export const HOST_SETTINGS: RegExp = /(^|[\\/])(vercel\.json|railway\.(json|toml)|(netlify|fly)\.toml)$/
