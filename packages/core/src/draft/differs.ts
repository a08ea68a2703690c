import { sameItem } from '../data/items.js'
import { entryAt, keysIn } from '../data/entries.js'
import { isObject, type Properties } from '../data/builtins.js'
import { sameDate } from '../compare/deep-equal.js'
import type { Part } from './draft.js'
import { withGetters } from './quick-copy.js'

/** Whether a working copy's own entries differ from its base's. A child's working copy counts as that child. */
export function differsFromBase({ draft, base, now, isBaseRecord }: Part, isRecord: boolean): boolean {
  const standsFor = (value: unknown, old: unknown): boolean =>
    Object.is(isObject(value) ? (draft.partOf(value)?.base ?? value) : value, old)
  if (now instanceof Date) return !sameDate(now, base)
  if (Array.isArray(now)) {
    const before = base as unknown[]
    const isAsBefore = (item: unknown, index: number): boolean =>
      isObject(item) ? standsFor(item, before[index]) : sameItem(now, index, before, index)
    return now.length !== before.length || now.findIndex((item, index) => !isAsBefore(item, index)) >= 0
  }
  const areRecords = isRecord && isBaseRecord
  const before = areRecords ? base : withGetters(base)
  const [list, read] = areRecords ? [Object.keys, property] : [keysIn, entryAt]
  const [keys, oldKeys]: unknown[][] = [list(now), list(before)]
  const isAsBefore = (key: unknown, at: number): boolean =>
    standsFor(key, oldKeys[at]) && standsFor(read(now, key), read(before, oldKeys[at]))
  return keys.length !== oldKeys.length || !keys.every(isAsBefore)
}

const property = (record: object, key: unknown): unknown => (record as Properties)[key as string]
