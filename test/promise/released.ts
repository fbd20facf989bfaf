// What the first release offered. This list and program/ may grow with a release; nothing in them may be taken back.
export const RELEASE = 'a56146d'

const words = (text) => text.trim().split(/\s+/)

export const releasedExports: Record<string, string[]> = {
  'uri-for-route': words(`
    AnyRouteTable CurrentFunction LinkFunction LinkOptions LinkProps Manifest NoParams ParamType PlainLinkFunction
    QueryIssue QueryKey QueryValue RegExpSpec RequestHeaders Route RouteError RouteErrorCode RouteMatch RouteName
    RouteParams RouteQuery RouteTable defineRoutes fromManifest stringifyManifest`),
  'uri-for-route/hono': words('Links RouteApp RouteHandler createApp linksFor requireSignature setLinkDefaults'),
  'uri-for-route/signed': words('SignOptions Signer createSigner'),
}

export const releasedCommands = words('check diff export import list match openapi')

export const releasedFlags = words('allow check except export header help json method only out types version')
