export { createClient, ResponseError } from './client.js'
export type { Client, ClientCalls, ClientData, ClientFunction, ClientInput, ClientOptions } from './client.types.js'
export type { ClientResponse } from './response.types.js'
