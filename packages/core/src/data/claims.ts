import { weakRef, type Weak } from './builtins.js'

type Paths = readonly (readonly string[])[]

/** The paths of a store that something outside it keeps: a storage, an outbox or a sync engine. */
export interface Claim {
  readonly store: object
  readonly operation: string
  /** Whether it is no sync engine's. Such claims go together, and none goes with an engine's. */
  readonly isLocal?: boolean
  /** Hears that an outbox has written beneath its mutations, perhaps with no change to what the store shows. */
  readonly onHiddenWrite?: () => void
  /** Gives a promise while a first load is under way. */
  readonly whenLoaded?: () => Promise<void> | undefined
  readonly include?: Paths | undefined
  readonly exclude?: Paths | undefined
}

/** `check` throws for a claim that collides with one of `all`. It is set by sync/. */
export const claims: { readonly all: Set<Weak<Claim>>; check?: (claim: Claim) => void } = { all: new Set() }

/** The claim lasts until the returned function is called, or dropped. */
export function addClaim(claim: Claim): () => Claim {
  claims.check?.(claim)
  const weak = weakRef(claim)
  claims.all.add(weak)
  return () => (claims.all.delete(weak), claim)
}
