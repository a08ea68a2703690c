import { current } from '../change/change-set.js'
import { weakRef, type Weak } from '../data/builtins.js'
import { ref } from '../data/ref.js'
import { revert } from '../replay/replay.js'
import type { Write } from '../change/writes.js'
import type { Node } from '../node/node.js'
import { parentsOf } from '../parents/parents.js'
import { proxy } from '../proxy/proxy.js'
import { rebase } from './rebase.js'
import { dropRefusedRows } from './refused-rows.js'

/** The latest commit to write to each node. Weak, since one that nobody can revert has nothing to hand on. */
const latest = new WeakMap<Node, Weak<Commit>>()
let commits = 0

/** The writes of a stage's `commit()`. Make it and revert it inside a change set. */
export class Commit {
  readonly #order = commits++
  /** Has no writes once it is reverted. It is a store, so that a veto or a rollback takes a change to it back. */
  readonly #state = proxy<{ writes?: () => readonly Write[] }>({})
  /** The next commit to write to each of its nodes. */
  readonly #next = new Set<Commit>()

  constructor(writes: () => readonly Write[]) {
    const self = weakRef(ref(this))
    for (const written of new Set(writes().map(({ node }) => node))) {
      // A list is also edited by an assignment in the object that holds it.
      for (const node of written.kind === 'array' ? [written, ...parentsOf(written)] : [written]) {
        const earlier = latest.get(node)?.deref()
        if (earlier && earlier !== this) earlier.#next.add(this)
        latest.set(node, self)
      }
    }
    this.#state.writes = writes
  }

  revert(): void {
    const later = this.#later()
    const writes = this.#state.writes!()
    const heirs = later.map((commit) => [...commit.#state.writes!()])
    dropRefusedRows(writes, heirs)
    current.revertedIn = current.cause
    revert(rebase(writes, heirs))
    later.forEach((commit, index) => (commit.#state.writes = () => heirs[index]))
    this.#state.writes = undefined
  }

  /** The commits that may have built on this one and still stand, oldest first. */
  #later(): Commit[] {
    const found = new Set(this.#next)
    for (const commit of found) for (const next of commit.#next) found.add(next)
    return [...found].filter((commit) => commit.#state.writes).sort((a, b) => a.#order - b.#order)
  }
}
