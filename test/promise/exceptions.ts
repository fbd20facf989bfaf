// Where this build may differ from the tests of the last release. Empty both lists at a release, and judge each entry anew.

/** Files that test the inside of the package, and nothing that a program can rely on. */
export const LEFT_OUT: Record<string, string> = {
  'test/core/imports.test.ts': 'It tests the layout of the source.',
  'test/core/bundle.test.ts': 'It holds a size budget, which each release sets for itself.',
  'test/hono/read-app.test.ts': "It tests the command line's internal modules.",
}

/** Tests that fail, and why that is right. */
export const EXCEPTIONS: { tests: RegExp; count: number; reason: string }[] = []
