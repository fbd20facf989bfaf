// Signatures that exist to fail. The compiler puts off a generic call such as `validator(…)` until it has typed the
// inline functions beside it, which is too late for them to see its result. It does remember a call that it has
// resolved once. So a signature that infers nothing from the list goes first: it resolves the calls in the list, and
// then rejects the list. It must not get as far as the handler, where it would settle the types in `traced((c) => …)`.
//
// The price is that an error in such a call begins with "No overload matches this call". Two things limit the harm.
// Each signature comes three times, since TypeScript 5 and 6 print every failure unless there are more than three, and
// then only the last. And when the name or the spec is wrong, `OnlyIf` takes them out.
import type { KnownName } from '../../../link/names.types.js'
import type { GoodSpec, NewName, SpecArgument } from '../../../table/declare.types.js'

/** The rest of a signature's arguments: none, or too many. A signature that fails by their number is not reported. */
export type OnlyIf<Given, Good> = [Given] extends [Good] ? [] : [never, never, never]

/**
 * A check that waits for the compiler's second round. The first skips an inline handler, which leaves `Handler`
 * unknown. If a call failed then, the handler would take its types from a signature below, and each would be `any`.
 */
export type OnceSeen<Handler, Checked, Otherwise> = unknown extends Handler
  ? 0 extends 1 & Handler
    ? Checked
    : Otherwise
  : Checked

interface NoList<Copy> {
  readonly copy: Copy
}

// After an error, the call takes its type from the first of these. `Self` lets the rest of the chain compile.
type AtHandle<Names, Copy> = <Self, Name extends string>(
  this: Self,
  name: Name,
  middleware: NoList<Copy>,
  handler: unknown,
  ...none: OnlyIf<Name, KnownName<Name, Names>>
) => Self

type AtVerb<Names, Types, Copy> = <Self, Name extends string, const Spec extends SpecArgument>(
  this: Self,
  name: Name,
  spec: Spec,
  middleware: NoList<Copy>,
  handler: unknown,
  ...none: OnlyIf<[Name, Spec], [NewName<Name, Names>, GoodSpec<Spec, Types>]>
) => Self

type AfterOptions<Names, Types, Copy> = <Self, Name extends string, const Spec extends SpecArgument>(
  this: Self,
  name: Name,
  spec: Spec,
  options: unknown,
  middleware: NoList<Copy>,
  handler: unknown,
  ...none: OnlyIf<[Name, Spec], [NewName<Name, Names>, GoodSpec<Spec, Types>]>
) => Self

export interface LookAtHandle<Names> extends AtHandle<Names, 1>, AtHandle<Names, 2>, AtHandle<Names, 3> {}

export interface LookAtVerb<Names, Types>
  extends AtVerb<Names, Types, 1>,
    AtVerb<Names, Types, 2>,
    AtVerb<Names, Types, 3> {}

export interface LookAfterOptions<Names, Types>
  extends AfterOptions<Names, Types, 1>,
    AfterOptions<Names, Types, 2>,
    AfterOptions<Names, Types, 3> {}
