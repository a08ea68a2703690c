// One run of a mutation's `apply`. It is rehearsed, and then its writes are made under a commit, with the objects of
// the run before it in place of the new ones. So a row that it creates keeps its store.

import { sortKeys } from '../change/sort-keys.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type Write } from '../change/writes.js'
import { idOf, matchItems } from '../compare/match-items.js'
import { mergeItems } from '../compare/merge-items.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, keysIn, mapEntries } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import { range, type Items } from '../data/items.js'
import { isCopiedDate } from '../edit/clone.js'
import { remove } from '../edit/remove.js'
import { setEntries } from '../edit/set-entries.js'
import { setItems } from '../edit/set-items.js'
import { nodeIn, type Node } from '../node/node.js'
import { storeOf } from '../proxy/stores.js'
import { copiesIn } from '../track/entity.js'
import { record } from '../track/pending.js'
import type { Switch } from '../track/register.js'
import type { Footprint, PlainWrite } from './plain-writes.js'
import { allOf, rehearse, type Created } from './rehearse.js'

export interface Run extends Footprint {
  readonly commit: Switch
  readonly created: readonly Created[]
  /** What it has written in, moved or put in. */
  readonly touched: readonly Node[]
  /** The dates that it has written, by their times. Each run gets new ones in its input. */
  readonly dates: ReadonlyMap<number, Date>
}

/** Where a key that a mutation adds stood in its last run, if it may stand there again. */
export type RankOf = (node: Node, key: unknown) => number | undefined

interface Past {
  readonly run: Run | undefined
  /** What the app has written over the mutation, which stays. */
  readonly plainWrites: readonly PlainWrite[]
  readonly rankOf: RankOf
}

/** Call it inside a change set. `finish` may write more, as part of the run. */
export function run(apply: () => void, past: Past, finish: () => void): Run {
  const rehearsal = rehearse(apply)
  const earlier = new Map<unknown, Node>()
  const created = reuse(past.run?.created ?? [], rehearsal.created, earlier)
  const dates = new Map<number, Date>()
  const plainWrites = groupBy(past.plainWrites, ({ node }) => node)
  const reused = new Set(earlier.values())
  const all = allOf(created)

  function swap(value: unknown): unknown {
    if (!isCopiedDate(value)) return earlier.get(value)?.raw ?? value
    const date = past.run?.dates.get(+value) ?? value
    dates.set(+date, date)
    return date
  }

  function replay(write: Write): void {
    if (write.type === 'splice')
      return splice(write.node, write.index, write.removed.length, write.added.map(swap))
    const { node, before, after } = write
    const key = swap(write.key)
    const isOverwritten = plainWrites
      .get(node)
      ?.some((plain) => plain.type === 'key' && plain.key === key && sameSlot(plain.slot, before))
    const rank = before === ABSENT ? (write.rank ?? past.rankOf(node, key)) : undefined
    if (!isOverwritten) writeKey(node, key, swap(after), { rank })
  }

  function fill({ node, content }: Created): void {
    const wanted = shallowCopy(content)
    mapEntries(wanted, swap)
    setContent(node, wanted, plainWrites.get(node) ?? [])
  }

  for (const one of all) if (!reused.has(one.node)) fill(one)
  const commit = record(() => {
    rehearsal.writes.forEach(replay)
    sortKeys()
    for (const one of all) if (reused.has(one.node)) fill(one)
    for (const { node } of all) if (isTakenOut(plainWrites.get(node))) remove(storeOf(node))
    finish()
  })

  // What is written to a copy reaches its original through the commit, and so needs no watching here.
  const copies = new Set<unknown>(copiesIn(commit))
  const keyWrites = rehearsal.writes.filter((write) => write.type === 'key')
  return {
    commit,
    created,
    dates,
    touched: [
      ...rehearsal.writes.flatMap((write) => [write.node, ...movedBy(write)]),
      ...created.map(({ node }) => node),
    ],
    keys: keyWrites
      .filter(({ after }) => !copies.has(swap(after)))
      .map(({ node, key }) => ({ node, key: swap(key) })),
    objects: all.map(({ node }) => node).filter(({ raw }) => !copies.has(raw)),
  }
}

const movedBy = (write: Write): Node[] =>
  write.type === 'splice' ? write.added.flatMap((item) => nodeIn(item) ?? []) : []

const isTakenOut = (plainWrites: readonly PlainWrite[] = []): boolean =>
  plainWrites.reduce((isOut, write) => (write.type === 'listed' ? !write.isListed : isOut), false)

/** Gives each new object the node of the one that stood in its place in the last run. `earlier` gets those pairs. */
function reuse(before: readonly Created[], now: readonly Created[], earlier: Map<unknown, Node>): Created[] {
  const candidates = groupBy(before, ({ key }) => key)
  const matches = new Map<Created, Created>()
  const unmatched: Created[] = []
  for (const [key, group] of groupBy(now, ({ key }) => key)) {
    const olds = candidates.get(key) ?? []
    const rawsOf = (list: Created[]): Items => list.map(({ node }) => node.raw)
    const sources = matchItems(rawsOf(olds), rawsOf(group), { byPosition: () => true })
    group.forEach((one, at) =>
      sources[at] === undefined ? unmatched.push(one) : matches.set(one, olds[sources[at]]),
    )
  }
  // A row whose id has changed, and perhaps its key with it.
  const taken = new Set(matches.values())
  const left = before.filter((old) => !taken.has(old) && idOf(old.node.raw) !== undefined)
  const rows = unmatched.filter(({ node }) => idOf(node.raw) !== undefined)
  if (rows.length === left.length) rows.forEach((row, at) => matches.set(row, left[at]))

  return now.map((one) => {
    const old = matches.get(one)
    if (!old || Object.getPrototypeOf(old.node.raw) !== Object.getPrototypeOf(one.node.raw)) return one
    earlier.set(one.node.raw, old.node)
    return { ...one, node: old.node, children: reuse(old.children, one.children, earlier) }
  })
}

/** Makes an object hold some content, with the app's own writes made in it. */
function setContent(node: Node, content: object, plainWrites: readonly PlainWrite[]): void {
  if (node.kind === 'array') {
    let items: Items = range(content as Items)
    for (const write of plainWrites)
      if (write.type === 'items') items = mergeItems(write.before, write.after, items)
    return setItems(node, items)
  }
  const slots = new Map(keysIn(content).map((key) => [key, slotAt({ raw: content, kind: node.kind }, key)]))
  for (const write of plainWrites) {
    if (write.type !== 'key') continue
    if (write.slot === ABSENT) slots.delete(write.key)
    else slots.set(write.key, write.slot)
  }
  setEntries(node, slots, { reorders: node.kind !== 'object' })
}
