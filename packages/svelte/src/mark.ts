// Svelte knows its own state by a private symbol, which stores claim too. Without it, `$state(store)` would
// wrap a store in a proxy that keeps writes to itself, and a legacy component would not track one in a prop.

const isMark = (key: PropertyKey): boolean => typeof key === 'symbol' && key.description === '$state'

let wasClaimed = false

export const claimsMark = (key: PropertyKey): boolean => (wasClaimed = isMark(key))

/**
 * To compare two objects, Svelte checks for the mark and then reads the target behind it. It reads without
 * checking only to warn a child against writing to its parent's state, which is what stores are for.
 */
export function answerMark(store: object, key: PropertyKey): unknown {
  if (!isMark(key)) return undefined
  const answer = wasClaimed && store
  wasClaimed = false
  return answer
}
