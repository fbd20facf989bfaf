/** The field of an operation that holds `{ lenient: true }`, which OpenAPI has no word for. `import` reads it back. */
export const EXTENSION = 'x-uri-for-route'
