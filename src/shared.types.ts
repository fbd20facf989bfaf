// What two installed copies of the package must agree on, as when a server and its frontend each have one. Each copy's
// unique symbols and empty interfaces would be its own. Global declarations merge, so these are shared.
// Other versions declare them too: add to them, but never change one.
declare global {
  namespace UriForRoute {
    /** Property keys that exist only in the types. */
    interface Keys {
      readonly routes: unique symbol
      readonly types: unique symbol
      readonly defaults: unique symbol
      readonly methods: unique symbol
      readonly nothing: unique symbol
      readonly bindings: unique symbol
      readonly redirect: unique symbol
      readonly module: unique symbol
    }

    // No member of these two names its parameters. So they can be inferred, and yet never prevent an assignment.
    interface MethodEntries<_Entries> {}
    interface Bindings<_Served, _Guards> {}
  }
}

export type Keys = UriForRoute.Keys
