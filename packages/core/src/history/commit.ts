import { weakRef, type Weak } from '../data/builtins.js'
import type { Items } from '../data/items.js'
import { ref } from '../data/ref.js'
import type { Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { proxy } from '../proxy/proxy.js'
import { identityOf } from '../replay/address.js'
import type { Operation } from '../replay/operation.js'
import { revert } from '../replay/replay.js'
import { rebase } from './rebase.js'

/** The latest commit at or below each node. Weak, since one that nobody can revert has nothing to leave to others. */
const latest = new WeakMap<Node, Weak<Commit>>()
let commits = 0

/** What a stage's `commit()` did. Make it and revert it inside a change set. */
export class Commit {
  readonly #order = commits++
  /**
   * Its own operations, and then those that earlier commits have left to it. Unset once it is reverted. It is a
   * store, so that a veto or a rollback takes a change to it back.
   */
  readonly #state = proxy<{ runs?: () => (readonly Operation[])[]; isUndone?: boolean }>({})
  /** The next commits in the same stores. */
  readonly #next = new Set<Commit>()
  /** Puts the items that two commits removed side by side back in their order. */
  readonly #followers = new Map<unknown, Items>()

  constructor(nodes: readonly Node[], operations: () => readonly Operation[]) {
    const self = weakRef(ref(this))
    for (const written of new Set(nodes)) {
      for (const { node } of written.links ? ancestorsOf(written) : [{ node: written }]) {
        const earlier = latest.get(node)?.deref()
        if (earlier && earlier !== this) earlier.#next.add(this)
        latest.set(node, self)
      }
    }
    this.#state.runs = () => [operations()]
  }

  /** While a history has undone it, an earlier commit leaves nothing to it. */
  setUndone(isUndone: boolean): void {
    this.#state.isUndone = isUndone
  }

  revert(): void {
    const later = this.#later()
    // Last first, and each by itself, since others may have written between them.
    for (const operations of this.#state.runs!()) {
      const theirs = later.map((commit) => commit.#state.runs!())
      const parts = rebase(
        operations,
        theirs.map((runs) => runs.flat()),
      )
      const own = parts.pop()!
      revert(own, { followers: this.#followers })
      const hunks = own.flatMap((operation) => (operation.type === 'list' ? operation.hunks : []))
      later.forEach((commit, index) => {
        if (parts[index].length > 0) commit.#state.runs = () => [...theirs[index], parts[index]]
        for (const { removed, right } of hunks)
          for (const item of removed) commit.#followers.set(identityOf(item), right.map(identityOf))
      })
    }
    this.#state.runs = undefined
  }

  /** The commits that may have built on this one and still stand, oldest first. */
  #later(): Commit[] {
    const found = new Set(this.#next)
    for (const commit of found) for (const next of commit.#next) found.add(next)
    return [...found]
      .filter((commit) => commit.#state.runs && !commit.#state.isUndone)
      .sort((a, b) => a.#order - b.#order)
  }
}
