// Written by uri-for-route. Do not edit.
import { defineRoutes } from "uri-for-route"
import { types } from "../site/param-types.js"

export const routes = defineRoutes({ types })
  .add({
    "style": "GET /style.css",
  })
  .any("home", { "en": "", "fr": "/fr" }, { "methods": ["GET"] })
  .any("books.list", { "en": "/books", "fr": "/fr/livres" }, { "methods": ["GET"], "query": { "q": "Str?", "tag": "Str[]", "page": "PositiveInt=1" }, "lenient": true })
  .any("books.new", { "en": "/books/new", "fr": "/fr/livres/nouveau" }, { "methods": ["GET"] })
  .any("books.show", { "en": "/books/:id[BookId]", "fr": "/fr/livres/:id[BookId]" }, { "methods": ["GET"], "was": ["/catalogue/:id[BookId]"] })
  .add({
    "api.books": { "route": "GET /api/books", "query": { "q": "Str?", "tag": "Str[]" } },
    "api.book": "GET /api/books/:id[BookId]",
    "api.add": "POST /api/books",
  })
  .with({ "defaults": { "locale": "en" } })
