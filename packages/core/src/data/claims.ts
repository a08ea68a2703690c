import { weakRef, type Weak } from './builtins.js'

type Paths = readonly (readonly string[])[]

/** The paths of a store that something outside it keeps: a storage, or a sync engine. */
export interface Claim {
  readonly store: object
  readonly operation: string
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
