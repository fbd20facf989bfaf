// Written by uri-for-route. Do not edit.
import { defineRoutes } from "uri-for-route"
import { types } from "../site/param-types.js"

export const routes = defineRoutes({ types })
  .add({
    "style": "GET /style.css",
    "home": "GET /:locale[Enum[en,fr]]",
    "books.list": { "route": "GET /:locale[Enum[en,fr]]/books", "query": { "q": "Str?", "tag": "Str[]" } },
    "books.show": "GET /:locale[Enum[en,fr]]/books/:id[BookId]",
    "api.books": { "route": "GET /api/books", "query": { "q": "Str?", "tag": "Str[]" } },
    "api.book": "GET /api/books/:id[BookId]",
  })
  .with({ "defaults": { "locale": "en" } })
