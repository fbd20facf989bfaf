export { type OpenAPIDocument, toOpenAPI } from './to-openapi.js'
