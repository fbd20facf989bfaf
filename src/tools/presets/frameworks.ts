// What is known of the functions and packages of other frameworks.

/** Each gives its first `argument` back; or with `result`, what that argument returns if it is a function. */
export const TRANSPARENT_CALLS: ReadonlyMap<string, 'argument' | 'result'> = new Map([
  ['freeze', 'argument'],
  // React
  ['useCallback', 'argument'],
  ['useMemo', 'result'],
  // Vue
  ['computed', 'result'],
  // Svelte
  ['$derived', 'result'],
])
