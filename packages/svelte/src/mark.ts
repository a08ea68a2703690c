// Svelte knows its own state by a private symbol, which stores claim too. Without it, `$state(store)` would
// wrap a store in a proxy that keeps writes to itself, and a legacy component would not track one in a prop.

const isMark = (key: PropertyKey): boolean => typeof key === 'symbol' && key.description === '$state'

/** Whether Svelte's last `in` test was for the mark, and its read of the mark is still to come. */
let wasClaimed = false

export function claimsMark(key: PropertyKey): boolean {
  wasClaimed = isMark(key)
  return wasClaimed
}

/**
 * To compare two objects, Svelte checks for the mark and then reads the target behind it. It reads without
 * checking only to warn a child against writing to its parent's state, which is what stores are for.
 */
function answerMark(target: object): unknown {
  const answer = wasClaimed && target
  wasClaimed = false
  return answer
}

function toJSON(this: object): object {
  return { ...this }
}

/**
 * `$state.snapshot` walks plain objects and arrays. It asks anything else for `toJSON`, and failing that gives it to
 * `structuredClone`, which refuses a proxy. This `toJSON` gives what both that and JSON make of an instance.
 */
function answerToJson(target: object): unknown {
  // Svelte's own test: to it, a plain object of another realm is an instance too.
  const isWalked = Object.getPrototypeOf(target) === Object.getPrototypeOf({})
  return !isWalked && {}.toString.call(target) === '[object Object]' ? toJSON : undefined
}

export const answer = (_store: object, key: PropertyKey, target: object): unknown =>
  key === 'toJSON' ? answerToJson(target) : isMark(key) ? answerMark(target) : undefined
