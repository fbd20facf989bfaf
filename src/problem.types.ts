/**
 * What a parameter's type becomes when the argument is wrong, so that the compiler prints the sentence.
 * A bare string literal would do that too, but the editor would offer it as a completion.
 */
export interface Problem<Sentence extends string> {
  readonly problem: Sentence
}

/** Whether `Text` is `string` or a pattern such as `a${string}`, whose characters are unknown. */
export type IsWide<Text extends string> = Record<never, never> extends Record<Text, 0> ? true : false

/** Hides a type from inference, which would otherwise walk all of its branches at every call. */
export type Opaque<Type> = Type extends infer Same ? Same : never
