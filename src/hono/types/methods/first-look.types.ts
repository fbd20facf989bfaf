// The checker puts off a generic call such as `validator(…)` until it has typed the functions written in place beside
// it, which is too late for them. It does remember a call that it has resolved. So before each signature that takes a
// list stands one that is never chosen: it looks at the list without inferring from it, and then fails.
//
// Two failing signatures would turn each error into "No overload matches". The checker's first round skips a handler
// that is written in place, which leaves `Seen` unknown. Only in that round does the extra signature have the right
// number of arguments, and only after it does the real one make its checks.
import type { Unchecked } from '../../served.types.js'

type IsSeen<Seen> = unknown extends Seen ? (0 extends 1 & Seen ? true : false) : true

declare const neverKey: unique symbol

/** The last arguments of the signature that is never chosen: none in the first round, and then too many. */
export type Unfit<Seen> = IsSeen<Seen> extends true ? [never, never, never] : [] & { readonly [neverKey]: never }

/** A check of the real signature. */
export type OnceSeen<Seen, Checked, Otherwise> = IsSeen<Seen> extends true ? Checked : Otherwise

/** A handler, from which `Seen` is inferred too. */
export type Seeing<Seen, Handler> = [Seen] extends [unknown] ? Handler : Seen

/**
 * A call such as `traced((c) => …)` of a `<H>(handler: H) => H` is resolved at the first look, before the list is read.
 * Its argument takes its types from this, which must therefore allow all that the list may bring.
 */
export type UnseenHandler<Route = Unchecked> = (c: Unchecked, route: Route) => Response | Promise<Response>
