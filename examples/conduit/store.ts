// The data, in memory.
export interface User {
  readonly id: number
  username: string
  email: string
  passwordHash: string
  bio: string | null
  image: string | null
  readonly following: Set<User>
}

export interface Comment {
  readonly id: number
  readonly body: string
  readonly author: User
  readonly createdAt: Date
}

export interface Article {
  readonly id: number
  slug: string
  title: string
  description: string
  body: string
  tagList: string[]
  readonly author: User
  readonly createdAt: Date
  updatedAt: Date
  readonly fans: Set<User>
  readonly comments: Map<number, Comment>
}

export const users = new Map<number, User>()
/** Oldest first. */
export const articles = new Set<Article>()

let lastId = 0
export const nextId = (): number => ++lastId

export const userNamed = (username: string): User | undefined =>
  [...users.values()].find((user) => user.username === username)

export const userWithEmail = (email: string): User | undefined =>
  [...users.values()].find((user) => user.email.toLowerCase() === email.toLowerCase())

export const articleAt = (slug: string): Article | undefined => [...articles].find((article) => article.slug === slug)

/** Which of these fields another user has already. */
export function takenField(
  { username, email }: { username?: string | undefined; email?: string | undefined },
  self?: User,
): 'username' | 'email' | undefined {
  const isOther = (user: User | undefined): boolean => user !== undefined && user !== self
  if (username && isOther(userNamed(username))) return 'username'
  return email && isOther(userWithEmail(email)) ? 'email' : undefined
}
