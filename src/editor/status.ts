// What the server tells an editor of each project. The VS Code extension imports this too.

/** A notification with a `Status[]`. It is sent only to an editor that passes `wantsStatus`. */
export const STATUS = 'uriForRoute/status'

export interface Status {
  /** The URIs of the package's folder and of the module. */
  readonly root: string
  readonly file: string
  /** A few words, such as `src/app.ts: 12 routes`. */
  readonly summary: string
  /** A sentence. */
  readonly detail: string
  readonly isWhole: boolean
}
