import { requireSyncFunction } from '../arguments.js'
import { current } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import { changesIn, type Observer } from '../change/observers.js'
import { atomically, type TransactionOptions } from '../change/transaction.js'
import { warn } from '../errors/report.js'
import { requireNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'
import { untracked } from '../signals/trackers.js'
import { netOnly } from '../track/net-only.js'
import { takeAnswers, trackAround } from '../track/pending.js'
import { Plan, releaseWith } from '../track/plan.js'
import type { Change, Snapshot } from '../types.js'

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
  const plan = new Plan(trackAround(node).scope)
  const [preview, changes] = untracked(() => drawUp(plan, node, () => recipe(store)))
  // Only the two methods lead to this, so the plan is given up when they both are.
  const handle = { plan }
  releaseWith(handle, plan)

  function commit(): void {
    const isWholeSet = !current.isOpen
    atomically(
      () => {
        if (handle.plan.commit) return
        const made = handle.plan.makeCommit()
        // Guards are yet to run. Where the commit is all that they answer, what they write belongs to it.
        if (isWholeSet) takeAnswers(made)
      },
      label,
      { detail: 'commit' },
    )
  }

  const revert = (): void =>
    atomically(() => handle.plan.commit && handle.plan.revert(), label, { detail: 'revert' })

  return Object.assign(patchesOf(changes), {
    preview: preview as Snapshot<T>,
    commit: () => untracked(commit),
    revert: () => untracked(revert),
  })
}

const patchesOf = (changes: readonly Change[]): Patches => lazyPatches(() => changes)

/** Runs a recipe so that nobody sees it, and returns the snapshot that it leads to and its changes. */
function drawUp(plan: Plan, node: Node, recipe: () => unknown): [preview: object, changes: Change[]] {
  const observer: Observer = { role: 'recorder', isActive: true, isQuiet: true, notify() {} }
  const stop = observe(node, observer)
  try {
    return netOnly((savepoint) =>
      plan.draw(recipe, () => {
        const changes = changesIn(savepoint.notices().filter((notice) => notice.observer === observer))
        stop()
        return [snapshotOf(node), changes]
      }),
    )
  } finally {
    stop()
  }
}
