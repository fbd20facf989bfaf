export type { ClientCalls } from './calls.types.js'
export { createClient } from './client.js'
export type {
  Client,
  ClientData,
  ClientDataFunction,
  ClientErrorGuard,
  ClientFunction,
  ClientInput,
  ClientOptions,
  ClientUrlFunction,
} from './client.types.js'
export { ResponseError } from './errors.js'
export type { ClientHeaders } from './input.types.js'
export type { ClientResponse } from './response.types.js'
export type { RouteConstant } from './route.js'
