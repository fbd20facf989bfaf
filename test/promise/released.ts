// What each release added. This list and the programs may grow with a release; nothing in them may be taken back.
const words = (text) => text.trim().split(/\s+/)

export interface Release {
  commit: string
  /** The folder of the program that was written against it. */
  program: string
  /** What its build script needs, if `tsc` alone does not build it. */
  buildFiles?: string[]
  exports: Record<string, string[]>
  commands: string[]
  flags: string[]
}

export const releases: Release[] = [
  {
    commit: 'a56146d',
    program: 'program',
    exports: {
      'uri-for-route': words(`
        AnyRouteTable CurrentFunction LinkFunction LinkOptions LinkProps Manifest NoParams ParamType PlainLinkFunction
        QueryIssue QueryKey QueryValue RegExpSpec RequestHeaders Route RouteError RouteErrorCode RouteMatch RouteName
        RouteParams RouteQuery RouteTable defineRoutes fromManifest stringifyManifest`),
      'uri-for-route/hono': words('Links RouteApp RouteHandler createApp linksFor requireSignature setLinkDefaults'),
      'uri-for-route/signed': words('SignOptions Signer createSigner'),
    },
    commands: words('check diff export import list match openapi'),
    flags: words('allow check except export header help json method only out types version'),
  },
  {
    commit: 'bce195e',
    program: 'second-program',
    exports: {
      'uri-for-route': words('FormAttributes MovedRoute'),
      'uri-for-route/hono': words(
        'HandlerModule HonoSchema PageLinks PlacedModule Redirect defineHandlers matchFor signerFor',
      ),
      'uri-for-route/signed': [],
      'uri-for-route/client': words(`
        Client ClientCalls ClientData ClientFunction ClientInput ClientOptions ClientResponse ResponseError createClient`),
    },
    commands: words('lint'),
    flags: words('functions ignore public unused'),
  },
  {
    commit: '5b63a19',
    program: 'third-program',
    buildFiles: ['build.js', 'tsconfig.cjs.json'],
    exports: {
      'uri-for-route': [],
      'uri-for-route/hono': [],
      'uri-for-route/signed': [],
      'uri-for-route/client': words(
        'ClientDataFunction ClientErrorGuard ClientHeaders ClientUrlFunction RouteConstant',
      ),
      'uri-for-route/openapi': words('OpenAPIDocument toOpenAPI'),
    },
    commands: [],
    flags: words('client'),
  },
  {
    commit: 'af6f79c',
    program: 'fourth-program',
    buildFiles: ['build.js', 'LICENSE'],
    exports: {
      'uri-for-route': [],
      'uri-for-route/hono': [],
      'uri-for-route/signed': [],
      'uri-for-route/client': [],
      'uri-for-route/openapi': [],
    },
    commands: words('lsp'),
    flags: words('clientProcessId fix stdio'),
  },
]

/** All that a release offered: what it added, and what it kept from the earlier ones. */
export const offeredBy = (release: Release, added: (each: Release) => string[] | undefined): string[] =>
  releases
    .slice(0, releases.indexOf(release) + 1)
    .flatMap((each) => added(each) ?? [])
    .sort()
