import type { ParamType } from 'uri-for-route'

/** A number that no other number can be mistaken for. In a URL it reads `B0007`. */
export type BookId = number & { readonly brand: 'BookId' }

const BookId = {
  parse: (text: string): BookId | undefined => (/^B\d{4}$/.test(text) ? (Number(text.slice(1)) as BookId) : undefined),
  format: (id: BookId): string => `B${`${id}`.padStart(4, '0')}`,
} satisfies ParamType<BookId>

export const types = { BookId }
