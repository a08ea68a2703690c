import { requireSyncFunction } from '../arguments.js'
import { current } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import { changesIn, type Observer } from '../change/observers.js'
import { warn } from '../errors/report.js'
import { recordedSince } from '../replay/record.js'
import { noteAssignment } from '../replay/assigned-lists.js'
import { redo } from '../replay/replay.js'
import { atomically, type TransactionOptions } from '../change/transaction.js'
import { requireNode } from '../node/identity.js'
import { untracked } from '../signals/trackers.js'
import { snapshotOf } from '../observe/snapshot.js'
import { proxy } from '../proxy/proxy.js'
import type { Snapshot } from '../types.js'
import { Commit } from './commit.js'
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
  warn('unknownOptions', 'stage', label)
  const observer: Observer = { role: 'recorder', isActive: true, notify() {} }
  current.onLinkedWrite = noteAssignment
  const stop = observe(node, observer)
  const [preview, recorded] = untracked(() =>
    atomically((savepoint) => {
      try {
        recipe(store)
        return [snapshotOf(node) as Snapshot<T>, recordedSince(savepoint, observer)] as const
      } finally {
        savepoint.rollBack()
        stop()
      }
    }),
  )
  // In a store, so that a veto or an outer rollback takes this back along with the writes.
  const state = proxy<{ commit?: Commit }>({})

  function commit(): void {
    const isWholeSet = !current.isOpen
    atomically(({ writes }) => {
      if (state.commit) return
      redo(recorded.map(({ write }) => write))
      const own = writes()
      // Guards are yet to run. Where the commit is all that they answer, what they write belongs to it.
      state.commit = new Commit(isWholeSet ? writes : () => own)
    }, label)
  }

  function revert(): void {
    state.commit?.revert()
    state.commit = undefined
  }

  const patches = lazyPatches(() => changesIn(recorded))
  return Object.assign(patches, {
    preview,
    commit: () => untracked(commit),
    revert: () => untracked(() => atomically(revert, label)),
  })
}
