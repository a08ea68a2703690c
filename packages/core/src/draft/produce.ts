import { requireSyncFunction } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { storeNode } from '../node/identity.js'
import { untracked } from '../signals/trackers.js'
import { storeOrValue } from '../proxy/stores.js'
import type { Mutable, Snapshot } from '../types.js'
import { handOver, type Draft, type Part } from './draft.js'
import { createDraft, finish, startDraft, stateOf, type Finished } from './finish.js'
import { isLeaf, numberIn, sameLeaf, type Leaf } from './leaves.js'
import { createProtection } from './protection.js'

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

/** What the caller gets, the state that the recipe began with, and what came of it. */
export type Produced = [result: unknown, base: unknown, ...Finished]

export function runRecipe(operation: string, given: unknown, recipe: (draft: never) => unknown): Produced {
  requireSyncFunction(operation, recipe)
  const draft = createDraft(createProtection())
  // Unlike the recipe's reads, this one is tracked: the result depends on the whole store.
  const node = storeNode(given)
  const state = node ? stateOf(node, draft) : given
  return untracked(() => {
    const [root, base] = startDraft(draft, state)
    const store = storeOrValue(root) as never
    let returned: unknown
    draft.isRunning = true
    try {
      returned = recipe.call(store, store)
    } finally {
      draft.isRunning = false
      draft.protection?.end()
    }
    if (isReplacement(draft, returned)) warn('primitiveResult', base, returned)
    else returned = root
    const [next, changed] = finish(draft, returned)
    // `produce(draft, () => {})` asks for the draft's present state, which must outlast the outer recipe.
    const isPresentState = recipe.length === 0 && next === base
    return [isPresentState ? next : handOver(draft, next), base, next, changed]
  })
}

/** What a recipe returns counts only if it wrote nothing, since an arrow function returns its last write's result. */
function isReplacement(draft: Draft, returned: unknown): boolean {
  // A write to a leaf goes unseen. It shows by its effect, or else by its result, which is the leaf's number.
  return (
    returned !== undefined &&
    !draft.reached.some(
      ({ base, copy, wasWritten }) =>
        wasWritten || (isLeaf(copy) && (!sameLeaf(copy, base as Leaf) || returned === numberIn(copy))),
    )
  )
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
export function produce(base: unknown, recipe?: (draft: never) => unknown, listener?: unknown): unknown {
  if (typeof listener === 'function') warn('patchListener')
  if (typeof base !== 'function' || typeof recipe === 'function')
    return runRecipe('produce', base, recipe!)[0]
  if (recipe !== undefined) throw misuse('initialState')
  requireSyncFunction('produce', base)
  return function (this: unknown, state: unknown, ...args: unknown[]): unknown {
    return runRecipe('produce', state, (draft) => base.call(this, draft, ...args))[0]
  }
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
  const part = storeNode(draft)?.interceptor as Part | undefined
  if (!part) throw misuse('notADraft', draft)
  part.draft.gaveOriginal = true
  return part.base as T
}
