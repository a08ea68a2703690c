import { link } from '../change/linked-writes.js'
import { requireNode } from '../node/identity.js'
import { proxy } from '../proxy/proxy.js'
import { storeOf } from '../proxy/stores.js'
import { DEEP, trackWhole } from '../signals/cells.js'
import { untracked } from '../signals/trackers.js'
import type { ForkChanges } from '../types.js'
import { Branch } from './branch.js'
import { changesBetween } from './changes.js'
import { forks } from './version.js'

/** What `fork` returns. It is a store, so a template tracks `dirty` and `changes`. */
export interface Fork<T> {
  /** A store to edit. Whatever has not been edited follows the source. */
  readonly draft: T
  /** Whether the draft differs from the source. */
  readonly dirty: boolean
  /** A copy of the fields that differ, for a PATCH. A field that is gone is `null`, and a list is given whole. */
  readonly changes: ForkChanges<T>
  /** Writes the edits to the source, as one transaction. If a guard refuses them, they stay in the draft. */
  commit(): void
  /** Drops the edits. */
  reset(): void
  /** Stops following the source. A fork that nobody holds stops by itself. */
  dispose(): void
}

/**
 * A draft of a store that lives across events, for a form. The store is written only by `commit`, which keeps what
 * others have written meanwhile.
 *
 * @example
 * const form = fork(issue)
 * form.draft.title = 'Repot the fern'
 * if (form.dirty) form.commit()
 */
export function fork<T extends object>(store: T): Fork<T> {
  const branch = untracked(() => new Branch(requireNode('fork', store)))
  const { source, draft } = branch

  function difference(): unknown {
    for (const node of [source, draft]) {
      link(node)
      trackWhole(node, DEEP)
    }
    return changesBetween(source, draft)
  }

  const form = proxy({
    draft: storeOf(draft) as T,
    get dirty() {
      return difference() !== undefined
    },
    get changes() {
      return (difference() ?? (draft.kind === 'object' ? {} : undefined)) as ForkChanges<T>
    },
    commit: () => untracked(() => branch.commit()),
    reset: () => untracked(() => branch.reset()),
    dispose: () => branch.dispose(),
  })
  forks.add(requireNode('fork', form))
  return form
}
