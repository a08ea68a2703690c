// An object is old once it has been in a state. It then holds no draft, and all that it holds twice, at any depth,
// is in `shared`. States are immutable, so this serves every later recipe.

import { stateStamp } from '../data/stamps.js'

export const shared = new WeakSet<object>()

/** For the objects that were frozen before they could be stamped. */
const unstamped = new WeakMap<object, number>()

/** The number of the last state that an object was noted in. It is `undefined` for an object that is not old. */
export const lastState = (object: object): number | undefined =>
  stateStamp.get(object) ?? unstamped.get(object)

/** Notes that an object is in the state with this number. A second note says that it is there twice. */
export function noteInState(object: object, state: number): void {
  if (lastState(object) === state) shared.add(object)
  ;(stateStamp.get(object) || Object.isExtensible(object) ? stateStamp : unstamped).set(object, state)
}
