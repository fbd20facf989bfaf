import { defineRoutes } from 'uri-for-route'

export const routes = defineRoutes()
  .get('home', '/')
  .get('posts', '/posts', { query: { page: 'PositiveInt=1', sort: 'Enum[new,top]=new', tag: 'Slug?' } })
  .get('post', '/posts/:id[Int]')
