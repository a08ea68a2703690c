import { describeSplice, type LocalChange } from '../change/describe.js'
import { editsBetween } from '../compare/match-items.js'
import { isCollection, isSet, type Properties } from '../data/builtins.js'
import { ABSENT, entryAt, isVisible, keysIn } from '../data/entries.js'
import { range, type Items } from '../data/items.js'
import type { Part } from '../draft/draft.js'
import { withGetters } from '../draft/quick-copy.js'
import type { KeyPath } from '../parents/paths.js'

/** The containers that were made for the next state, with their parts. A leaf has no inside for a patch to reach. */
type Made = ReadonlyMap<unknown, Part>

/** How a part differs from its base. */
export class Difference {
  /** Its own changes. */
  readonly changes: LocalChange[] = []
  /** The entries that stayed, and changed inside. */
  readonly children: { readonly step: unknown; readonly child: Part }[] = []
  /** The paths that lead to the part, which its parents fill in. */
  readonly paths: KeyPath[] = []
  private readonly made: Made

  constructor(part: Part, made: Made) {
    this.made = made
    if (Array.isArray(part.next)) this.compareItems(part)
    else if (part.isSimple) this.compareValues(part.base as Properties, part.next as Properties)
    else this.compareEntries(withGetters(part.base), part.next)
  }

  /** The object that a value has been made from, or else the value. */
  private asBefore(value: unknown): unknown {
    return this.made.get(value)?.base ?? value
  }

  private compare(step: unknown, value: unknown, previous: unknown): void {
    if (value === ABSENT || Object.is(value, previous)) return
    const child = this.made.get(value)
    if (child && child.base === previous) this.children.push({ step, child })
    else this.changes.push({ op: previous === ABSENT ? 'add' : 'replace', path: [step], value, previous })
  }

  /** A simple object has the same keys as its base. */
  private compareValues(before: Properties, next: Properties): void {
    for (const key of Object.keys(next)) this.compare(key, next[key], before[key])
  }

  private compareEntries(before: object, next: object): void {
    const isOrdered = isCollection(next)
    const [oldKeys, keys] = [before, next].map((each) =>
      keysIn(each).filter((key) => isOrdered || isVisible(each, key as PropertyKey)),
    )
    // A Map or Set can only append, so the keys that are in the way of the new order must go, and come back.
    let kept = 0
    oldKeys.forEach((key, index) => {
      const previous = entryAt(before, key)
      const stays = isOrdered
        ? kept < keys.length && Object.is(key, this.asBefore(keys[kept]))
        : entryAt(next, key) !== ABSENT
      if (stays) kept++
      else if (previous !== ABSENT)
        this.changes.push({ op: 'remove', path: [isSet(next) ? index : key], previous })
    })
    // From the last key back, so that positions hold, and the inverse patches append the keys in their order.
    this.changes.reverse()
    keys.forEach((key, index) => {
      const previous = isOrdered && index >= kept ? ABSENT : entryAt(before, this.asBefore(key))
      this.compare(isSet(next) ? index : key, entryAt(next, key), previous)
    })
  }

  private compareItems({ base, next, isEdited, children = [] }: Part): void {
    // An array whose items have changed only inside needs no matching.
    const arrived = isEdited ? this.matchItems(base as Items, next as Items) : undefined
    let lastIndex = -1
    // An array's other properties have no patches, and an item may be listed twice.
    for (const [index, child] of children.filter(isItem).sort((a, b) => a[0] - b[0])) {
      if (index !== lastIndex && !arrived?.has(index)) this.compare(index, child.next, child.base)
      lastIndex = index
    }
  }

  /** Notes the splices, and returns the indices of the items that they put in. */
  private matchItems(before: Items, next: Items): Set<number> {
    // What is the same at either end needs no matching.
    const shortest = Math.min(before.length, next.length)
    let start = 0
    let tail = 1
    while (start < shortest && Object.is(before[start], next[start])) start++
    while (start + tail < shortest && Object.is(before[before.length - tail], next[next.length - tail]))
      tail++
    const stretch = (list: Items): Items => [...range(list, start, list.length - tail + 1)]
    const arrived = new Set<number>()
    for (const edit of editsBetween(
      stretch(before),
      stretch(next).map((item) => this.asBefore(item)),
    )) {
      const index = start + edit.index
      const added = edit.added.map((_, offset) => next[index + offset])
      added.forEach((_, offset) => arrived.add(index + offset))
      for (const change of describeSplice({ index, removed: edit.removed, added }, (item) => item))
        this.changes.push(change)
    }
    return arrived
  }
}

const isItem = (child: [place: unknown, child: Part]): child is [number, Part] => typeof child[0] === 'number'
