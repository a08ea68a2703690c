// The model is plain objects, which a failed transaction does not roll back by itself. So it changes only through
// these functions.

import { hooks } from '../node/hooks.js'

/** Collects the model's part of a rollback that leaves the model as it is. */
let spared: (() => void)[] | undefined

export function onRollback(undo: () => void): void {
  hooks.onRollback?.(() => (spared ? spared.push(undo) : undo()))
}

/** Rolls back all but the model. A rollback to an earlier savepoint still takes that back too. */
export function sparingModel(rollBack: () => void): void {
  const undos: (() => void)[] = (spared = [])
  try {
    rollBack()
  } finally {
    spared = undefined
    undos.reverse().forEach(onRollback)
  }
}

export function assign<T, Key extends keyof T>(object: T, key: Key, value: T[Key]): void {
  const old = object[key]
  if (hooks.onRollback && !Object.is(old, value)) onRollback(() => (object[key] = old))
  object[key] = value
}

export function push<T>(list: T[], item: T): void {
  list.push(item)
  if (hooks.onRollback) onRollback(() => list.pop())
}

export function pop<T>(list: T[]): void {
  const item = list.pop()!
  onRollback(() => list.push(item))
}

/** Returns whether the member is new. */
export function addMember<T>(set: Set<T>, member: T): boolean {
  if (set.has(member)) return false
  set.add(member)
  if (hooks.onRollback) onRollback(() => set.delete(member))
  return true
}

export function deleteMember<T>(set: Set<T>, member: T): void {
  if (set.delete(member)) onRollback(() => set.add(member))
}

/** `undefined` deletes the entry. */
export function setEntry<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
  const put = (next: Value | undefined): unknown =>
    next === undefined ? map.delete(key) : map.set(key, next)
  if (hooks.onRollback) {
    const old = map.get(key)
    onRollback(() => put(old))
  }
  put(value)
}
