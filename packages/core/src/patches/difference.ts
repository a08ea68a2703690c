import { describeSplice, type LocalChange } from '../change/describe.js'
import { editsBetween } from '../compare/match-items.js'
import { isCollection, isSet } from '../data/builtins.js'
import { ABSENT, entryAt, isVisible, keysIn } from '../data/entries.js'
import { range, type Items } from '../data/items.js'
import type { Part } from '../draft/draft.js'
import { withGetters } from '../draft/quick-copy.js'

/** The containers that were made for the next state, with their parts. A leaf has no inside for a patch to reach. */
type Made = ReadonlyMap<unknown, Part>

/** How a part differs from its base: its own changes, and the entries that stayed and changed inside. */
export type Difference = [changes: LocalChange[], children: [step: unknown, child: Part][]]

export function differenceOf(part: Part, made: Made): Difference {
  const { base, next } = part
  const changes: Difference[0] = []
  const children: Difference[1] = []
  const asBefore = (value: unknown): unknown => made.get(value)?.base ?? value
  const compare = (step: unknown, value: unknown, previous: unknown): void => {
    if (value === ABSENT || Object.is(value, previous)) return
    if (Object.is(asBefore(value), previous)) children.push([step, made.get(value)!])
    else changes.push({ op: previous === ABSENT ? 'add' : 'replace', path: [step], value, previous })
  }

  if (Array.isArray(next)) {
    // An object lists its integer keys in order.
    const stayed: Record<string, Part> = Object.fromEntries(part.children ?? [])
    // An array whose items have changed only inside needs no matching, and nor does what is the same at either end.
    if (part.isEdited) {
      const before = base as Items
      const shortest = Math.min(before.length, next.length)
      let start = 0
      let tail = 1
      while (start < shortest && Object.is(before[start], next[start])) start++
      while (start + tail < shortest && Object.is(before[before.length - tail], next[next.length - tail]))
        tail++
      const stretch = (list: Items): Items => [...range(list, start, list.length - tail + 1)]
      for (const { index, removed, added } of editsBetween(stretch(before), stretch(next).map(asBefore))) {
        const items = added.map((_, offset) => {
          delete stayed[start + index + offset]
          return next[start + index + offset]
        })
        for (const change of describeSplice({ index: start + index, removed, added: items }, (item) => item))
          changes.push(change)
      }
    }
    // An array's other properties have no patches.
    for (const key in stayed) if (+key >= 0) compare(+key, stayed[key].next, stayed[key].base)
  } else {
    const before = withGetters(base)
    const isOrdered = isCollection(next)
    const [oldKeys, keys] = [before, next].map((each) =>
      keysIn(each).filter((key) => isOrdered || isVisible(each, key as PropertyKey)),
    )
    // A Map or Set can only append, so the keys that are in the way of the new order must go, and come back.
    let kept = 0
    oldKeys.forEach((key, index) => {
      const previous = entryAt(before, key)
      if (
        isOrdered ? kept < keys.length && Object.is(key, asBefore(keys[kept])) : entryAt(next, key) !== ABSENT
      )
        kept++
      else if (previous !== ABSENT)
        changes.push({ op: 'remove', path: [isSet(next) ? index : key], previous })
    })
    // From the last key back, so that positions hold, and the inverse patches append the keys in their order.
    changes.reverse()
    keys.forEach((key, index) => {
      const previous = isOrdered && index >= kept ? ABSENT : entryAt(before, asBefore(key))
      compare(isSet(next) ? index : key, entryAt(next, key), previous)
    })
  }
  return [changes, children]
}
