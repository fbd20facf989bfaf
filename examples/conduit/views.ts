// What the API shows of each record. The client's types are inferred from these.
import { tokenFor } from './auth.js'
import type { Article, Comment, User } from './store.js'

export const accountView = async (user: User) => ({
  email: user.email,
  token: await tokenFor(user),
  username: user.username,
  bio: user.bio,
  image: user.image,
})

export const profileView = (user: User, viewer: User | undefined) => ({
  username: user.username,
  bio: user.bio,
  image: user.image,
  following: viewer?.following.has(user) ?? false,
})

export const summaryView = (article: Article, viewer: User | undefined) => ({
  slug: article.slug,
  title: article.title,
  description: article.description,
  tagList: article.tagList,
  createdAt: article.createdAt,
  updatedAt: article.updatedAt,
  favorited: viewer !== undefined && article.fans.has(viewer),
  favoritesCount: article.fans.size,
  author: profileView(article.author, viewer),
})

export const articleView = (article: Article, viewer: User | undefined) => ({
  ...summaryView(article, viewer),
  body: article.body,
})

export const commentView = ({ id, createdAt, body, author }: Comment, viewer: User | undefined) => ({
  id,
  createdAt,
  updatedAt: createdAt,
  body,
  author: profileView(author, viewer),
})
