import { requireSyncFunction } from '../arguments.js'
import { misuse } from '../errors/report.js'
import { storeNode } from '../node/identity.js'
import { untracked } from '../signals/trackers.js'
import { snapshotOf } from '../observe/snapshot.js'
import { storeOrValue } from '../proxy/stores.js'
import type { Mutable, Snapshot } from '../types.js'
import { sameDate } from '../compare/deep-equal.js'
import { Draft, Part } from './draft.js'
import { finish, type Finished } from './finish.js'

/** Writes to a draft, or else returns a replacement. */
export type Recipe<From, To = From, Args extends unknown[] = []> = (
  draft: Reshaped<Mutable<From>, Mutable<To>>,
  ...args: Args
) => unknown

/** A draft on its way from one shape to another: each property may hold either type. */
type Reshaped<From, To> = [From, To] extends [To, From]
  ? From
  : [From, To] extends [(infer FromItem)[], (infer ToItem)[]]
    ? Reshaped<FromItem, ToItem>[]
    : [From, To] extends [object, object]
      ? { [Key in keyof From & keyof To]: Reshaped<From[Key], To[Key]> } & Partial<
          Omit<From, keyof To> & Omit<To, keyof From>
        >
      : From | To

/** Takes the state, writable or read-only, and returns the next one with the same type. */
interface Reducer<State, Args extends unknown[]> {
  <Base extends State | Snapshot<State>>(base: Base, ...args: Args): Base
  (base: State, ...args: Args): State
}

export function runRecipe(operation: string, given: unknown, recipe: (draft: never) => unknown): Finished {
  requireSyncFunction(operation, recipe)
  // Unlike the recipe's reads, this one is tracked: the result depends on the whole store.
  const node = storeNode(given)
  const base = node ? snapshotOf(node) : given
  return untracked(() => {
    const draft = new Draft(base)
    const returned = recipe(storeOrValue(draft.root) as never)
    return finish(draft, isReplacement(draft, returned) ? returned : draft.root)
  })
}

/** What a recipe returns counts only if it wrote nothing, since an arrow function returns its last write's result. */
function isReplacement(draft: Draft, returned: unknown): boolean {
  if (returned === undefined) return false
  // A Date's setter goes unseen. It shows by its effect, or else by its result, which is the time.
  const wasSet = ({ base, now, wasWritten }: Part): boolean =>
    now instanceof Date ? !sameDate(now, base) || returned === now.getTime() : wasWritten
  return ![...draft.parts.values()].some(wasSet)
}

/**
 * The next immutable state: `recipe` writes to a draft, and the result shares all that it left unchanged. A
 * recipe that writes nothing may return a replacement. Given only a recipe, it returns a reducer.
 *
 * @example
 * const next = produce(state, (draft) => { draft.todos[0].done = true })
 * const rename = produce<User, [name: string]>((draft, name) => { draft.name = name })
 */
export function produce<State, Args extends unknown[] = []>(
  recipe: (draft: Mutable<State>, ...args: Args) => unknown,
): Reducer<State, Args>
export function produce<State, Args extends unknown[]>(
  recipe: (draft: State, ...args: Args) => unknown,
): Reducer<State, Args>
export function produce<From>(base: From, recipe: (draft: Mutable<From>) => unknown): From
export function produce<From, To>(base: From, recipe: Recipe<From, To>): To
export function produce(base: unknown, recipe?: (draft: never) => unknown): unknown {
  if (typeof base !== 'function' || typeof recipe === 'function')
    return runRecipe('produce', base, recipe!).next
  if (recipe !== undefined) throw misuse('initialState')
  requireSyncFunction('produce', base)
  return (state: unknown, ...args: unknown[]) =>
    runRecipe('produce', state, (draft) => base(draft, ...args)).next
}

/**
 * Whether a value is a draft, or a part of one.
 *
 * @example
 * produce(state, (draft) => { isDraft(draft.todos) }) // true
 */
export function isDraft(value: unknown): boolean {
  return storeNode(value)?.interceptor !== undefined
}

/**
 * What a draft, or a part of one, was made from.
 *
 * @example
 * produce(state, (draft) => { original(draft.todos) === state.todos }) // true
 */
export function original<T extends object>(draft: T): T {
  const node = storeNode(draft)
  if (!(node?.interceptor instanceof Part)) throw misuse('notADraft', draft)
  return node.interceptor.base as T
}
