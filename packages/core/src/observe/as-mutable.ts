import type { Mutable } from '../types.js'

/**
 * The same snapshot, typed without `readonly`, for a library that only reads its data and does not say so in its
 * types. Nothing is copied, and it stays frozen. For a copy to write to, use `clone`.
 *
 * @example
 * const table = useReactTable({ data: asMutable(snap.rows), columns })
 */
export const asMutable = <T>(snapshot: T): Mutable<T> => snapshot as Mutable<T>
