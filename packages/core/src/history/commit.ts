import { weakRef, type Weak } from '../data/builtins.js'
import { ref } from '../data/ref.js'
import { revert } from '../replay/replay.js'
import type { Write } from '../change/writes.js'
import { now } from '../node/clock.js'
import { nodeIn, type Node } from '../node/node.js'
import { proxy } from '../proxy/proxy.js'
import { rebase } from './rebase.js'

/** The latest commit to write to each node. Weak, since one that nobody can revert has nothing to hand on. */
const latest = new WeakMap<Node, Weak<Commit>>()

/** A later commit may build on an assignment by splicing its array. */
const nodesOf = (write: Write): Node[] => (write.items ? [write.node, nodeIn(write.after)!] : [write.node])

/** The writes of a stage's `commit()`. Make it and revert it inside a change set. */
export class Commit {
  readonly #time = now()
  /** Has no writes once it is reverted. It is a store, so that a veto or a rollback takes a change to it back. */
  readonly #state = proxy<{ writes?: () => readonly Write[] }>({})
  /** The next commit to write to each of its nodes. */
  readonly #next = new Set<Commit>()

  constructor(writes: () => readonly Write[]) {
    const self = weakRef(ref(this))
    for (const node of writes().flatMap(nodesOf)) {
      const earlier = latest.get(node)?.deref()
      if (earlier && earlier !== this) earlier.#next.add(this)
      latest.set(node, self)
    }
    this.#state.writes = writes
  }

  revert(): void {
    const found = new Set(this.#next)
    for (const commit of found) for (const next of commit.#next) found.add(next)
    /** The commits that may have built on this one and still stand, oldest first. */
    const later = [...found].filter((commit) => commit.#state.writes).sort((a, b) => a.#time - b.#time)
    const heirs = later.map((commit) => [...commit.#state.writes!()])
    revert(rebase(this.#state.writes!(), heirs))
    later.forEach((commit, index) => (commit.#state.writes = () => heirs[index]))
    this.#state.writes = undefined
  }
}
