// Where this build may differ from the tests of the last release. Empty the lists at a release, and judge each entry anew.

/** Files that test the inside of the package, and nothing that a program can rely on. */
export const LEFT_OUT: Record<string, string> = {
  'test/core/imports.test.ts': 'It tests the layout of the source.',
  'test/core/bundle.test.ts': 'It holds a size budget, which each release sets for itself.',
  'test/hono/read-app.test.ts': "It tests the command line's internal modules.",
}

/** The lines of its type tests that were mistakes and now compile, by their comments. The rest of each file still counts. */
export const NO_LONGER_MISTAKES: Record<string, string> = {
  'test-d/mistakes/addresses.ts': 'a map of prefixes',
}

/** Tests that fail, and why that is right. */
export const EXCEPTIONS: { tests: RegExp; count: number; reason: string }[] = [
  {
    tests: /places\.test\.ts: .*(other has (another path|a prefix|other defaults),|defaults are different objects)/,
    count: 4,
    reason: 'Where two apps share an origin, 0.2.0 gave a link and 0.3.0 threw. No program relies on the error.',
  },
  {
    tests: /content-types\.test\.ts: .* gives a string, whatever its bytes/,
    count: 6,
    reason:
      'These send bytes that are not text. 0.2.0 gave a Blob for them, and the string of 0.3.0 could destroy them.',
  },
  {
    tests: /client\.test\.ts: createClient adds at most 2 kB/,
    count: 1,
    reason: 'It holds a size budget, which each release sets for itself.',
  },
  {
    tests: /errors\.test\.ts: .* words those of mistakes\/links\.ts/,
    count: 1,
    reason:
      'The error for params on a route that has none now says where a query goes. The same lines fail to compile.',
  },
  {
    tests: /errors\.test\.ts: .* words those of mistakes\/(addresses|declarations)\.ts/,
    count: 2,
    reason: 'A map of prefixes is no error now, and two errors list the option lenient.',
  },
  {
    tests: /addresses\.test\.ts: prefix points from a map of locales/,
    count: 1,
    reason: 'It expects the error for a map as a prefix, which is a feature now.',
  },
  {
    tests: /manifest\.test\.ts: a bad manifest names its cause: 3$/,
    count: 1,
    reason: 'It expects manifest version 4 to be too new.',
  },
]
