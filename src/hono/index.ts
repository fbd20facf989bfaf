export { createApp } from './app.js'
export type { CurrentRoute, Links, RouteApp, RouteHandler } from './app.types.js'
export { linksFor, setLinkDefaults } from './links.js'
export { requireSignature } from './signature.js'
