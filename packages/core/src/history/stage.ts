import { requireSyncFunction } from '../arguments.js'
import { current } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import type { Observer } from '../change/observers.js'
import { link } from '../change/linked-writes.js'
import type { Savepoint } from '../change/rollback.js'
import { isObject } from '../data/builtins.js'
import { warn } from '../errors/report.js'
import type { Node } from '../node/node.js'
import { parentsOf } from '../parents/parents.js'
import { followLists } from '../replay/address.js'
import { record, type Observed } from '../replay/record.js'
import { replay } from '../replay/replay.js'
import { atomically, type TransactionOptions } from '../change/transaction.js'
import { requireNode } from '../node/identity.js'
import { untracked } from '../signals/trackers.js'
import { snapshotOf } from '../observe/snapshot.js'
import { proxy } from '../proxy/proxy.js'
import type { Snapshot } from '../types.js'
import { Commit } from './commit.js'
import { commitLinks, type CommitLink } from './commit-link.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'

/** A change that has been worked out, and not yet made. */
export interface Staged<T> extends Patches {
  /** The store as the recipe left it. */
  readonly preview: Snapshot<T>
  /** Makes the change, to the same objects wherever they have moved. Does nothing while it is committed. */
  commit(): void
  /** Undoes the commit, and leaves alone what others have overwritten since. Does nothing before a commit. */
  revert(): void
}

/**
 * Works out a change without making it. This is the optimistic update: commit it at once, and revert it if the
 * server says no.
 *
 * @example
 * const like = stage(post, (draft) => { draft.likes++ })
 * like.commit()
 * await save(like.patches).catch(like.revert)
 */
export function stage<T extends object>(
  store: T,
  recipe: (store: T) => unknown,
  label?: string | TransactionOptions,
): Staged<T> {
  const node = requireNode('stage', store)
  requireSyncFunction('stage', recipe)
  if (isObject(label)) warn('unknownOptions', 'stage', label)
  // An array's parent is where to look for the array that is assigned over it.
  const root = (node.kind === 'array' && parentsOf(node)[0]) || node
  link(root)
  followLists()

  const [operations, preview, writes] = untracked(() =>
    atomically((savepoint) => {
      const [writes] = writesOf(() => recipe(store), node, savepoint)
      const result = [record(writes, root), snapshotOf(node) as Snapshot<T>, writes] as const
      savepoint.rollBack()
      return result
    }),
  )
  // In a store, so that a veto or an outer rollback takes this back along with the writes.
  const state = proxy<{ commit?: Commit }>({})
  const commitLink: CommitLink = { onRevert: [], setUndone: (isUndone) => state.commit?.setUndone(isUndone) }

  function commit(): void {
    const isWholeSet = !current.isOpen
    atomically((savepoint) => {
      if (state.commit) return
      const [made, prepared] = writesOf(() => replay(operations, { overwrites: true }), root, savepoint)
      const own = record(made, root, ({ write, changes }) => changes.length > 0 || !prepared.has(write!))
      if (isWholeSet) for (const { write } of made) commitLinks.set(write!, commitLink)
      const nodes = [root, ...made.map(({ write }) => write!.node)]
      state.commit = new Commit(nodes, () => (isWholeSet ? [...own, ...record(byGuards(), root)] : own))
      // Guards are yet to run. Where the commit is all that they answer, what they write belongs to it.
      const { length } = savepoint.writes()
      const byGuards = (): Observed[] =>
        savepoint
          .writes()
          .slice(length)
          .map((write) => ({ write, changes: [] }))
    }, label)
  }

  function revertCommit(): void {
    atomically((savepoint) => {
      if (!state.commit) return
      // Observed, the root stays linked even if it loses its last parent on the way.
      writesOf(() => state.commit!.revert(), root, savepoint)
      for (const forget of commitLink.onRevert) forget()
      state.commit = undefined
    }, label)
  }

  const patches = lazyPatches(() => writes.flatMap(({ changes }) => changes))
  return Object.assign(patches, {
    preview,
    commit: () => untracked(commit),
    revert: () => untracked(revertCommit),
  })
}

/** Runs `fn`, and returns its writes in every store, and its result. Only writes below `node` have changes. */
function writesOf<Result>(fn: () => Result, node: Node, savepoint: Savepoint): [Observed[], Result] {
  const observer: Observer = { role: 'recorder', isActive: true, notify() {} }
  const stop = observe(node, observer)
  try {
    const result = fn()
    const notices = savepoint.notices().filter((notice) => notice.observer === observer)
    const seen = new Map(notices.map(({ write, changes }) => [write, changes]))
    return [savepoint.writes().map((write) => ({ write, changes: seen.get(write) ?? [] })), result]
  } finally {
    stop()
  }
}
