import { idOf } from '../../compare/match-items.js'
import type { Change } from '../../index.js'
import { sourceNode } from '../../node/identity.js'
import { isKey, type Key, type Rename } from '../format/document.js'

/** Gives the function that finds, among a store's changes, the items that have got another id. */
export function createRenameFinder(): (changes: readonly Change[]) => Rename[] {
  /** An id may be changed unheard, between an object's removal and its return. */
  const idsAtRemoval = new WeakMap<object, unknown>()

  return (changes) => {
    const found: Rename[] = []
    /** `selected.id = 2` is a new choice. Only an item of a list, or one that is filed under its id, is renamed. */
    function note(from: unknown, to: unknown, place: unknown): void {
      if (!isKey(from) || !isKey(to) || from === to) return
      const isFiledUnder = (id: Key): boolean => place === `${id}`
      if (typeof place === 'number' || isFiledUnder(from) || isFiledUnder(to))
        found.push([from, to, Date.now()])
    }

    for (const { path, value, previous } of changes) {
      const [holderKey, key] = [path[path.length - 2], path[path.length - 1]]
      if (key === 'id') note(previous, value, holderKey)
      const [removed, added] = [sourceNode(previous), sourceNode(value)]
      if (removed) idsAtRemoval.set(removed, idOf(previous))
      if (!added || !idsAtRemoval.has(added)) continue
      note(idsAtRemoval.get(added), idOf(value), key)
      idsAtRemoval.delete(added)
    }
    return found
  }
}
