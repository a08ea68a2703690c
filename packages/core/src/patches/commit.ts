// Optimistic updates overlap: a second click commits on top of the first, and the server may refuse both. So a
// commit that is reverted from under a later one hands that one its old values, to go back to in its turn.

import { holdsRun } from '../change/locate-splice.js'
import { revert } from '../change/replay.js'
import { sameSlot, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { isObject, type Node } from '../graph/node.js'
import { proxy } from '../proxy/proxy.js'

/** The latest commit to write to each node. Weak, since one that nobody can revert has nothing to hand on. */
const latest = new WeakMap<Node, WeakRef<Commit>>()

/** The writes of one `commit()`. Make it and revert it inside a change set. */
export class Commit {
  /** Has no writes once it is reverted. It is a store, so that a veto or a rollback takes a change to it back. */
  readonly #state = proxy<{ writes?: () => readonly Write[] }>({})
  /** The next commit to write to each of its nodes. */
  readonly #next = new Map<Node, Commit>()

  constructor(writes: () => readonly Write[]) {
    const self = new WeakRef(this)
    for (const { node } of writes()) {
      const earlier = latest.get(node)?.deref()
      if (earlier && earlier !== this) earlier.#next.set(node, this)
      latest.set(node, self)
    }
    this.#state.writes = writes
  }

  revert(): void {
    const writes = this.#state.writes?.() ?? []
    // Last first, as they are undone.
    const handedOn = new Set(writes.toReversed().filter((write) => this.#handOn(write)))
    revert(writes.filter((write) => !handedOn.has(write)))
    this.#state.writes = undefined
  }

  /** Returns whether a later commit has overwritten this write, and now goes back to what was before it. */
  #handOn(write: Write): boolean {
    const { node } = write
    for (let later = this.#next.get(node); later; later = later.#next.get(node)) {
      const writes = later.#state.writes?.() ?? []
      for (const [index, other] of writes.entries()) {
        const joined = other.node === node ? join(write, other) : undefined
        if (joined === undefined) continue
        const rewritten = writes.with(index, joined)
        later.#state.writes = () => rewritten
        return true
      }
    }
    return false
  }
}

/** If `second` overwrote just what `first` wrote, `second` as it would have been without `first`. */
function join(first: Write, second: Write): Write | undefined {
  if (first.type === 'key') return second.type === 'key' ? joinKeyWrites(first, second) : undefined
  return second.type === 'splice' ? joinSplices(first, second) : undefined
}

function joinKeyWrites(first: KeyWrite, second: KeyWrite): KeyWrite | undefined {
  const follows = Object.is(first.key, second.key) && sameSlot(first.after, second.before)
  return follows ? { ...second, before: first.before, rank: second.rank ?? first.rank } : undefined
}

function joinSplices({ node, index, removed, added }: Splice, second: Splice): Splice | undefined {
  // An object is found by identity, and has only moved if it is still there. Anything else is known by its place.
  const [head] = added
  const offset = isObject(head) ? second.removed.indexOf(head) : index - second.index
  if (added.length === 0 || offset < 0 || !holdsRun(second.removed, offset, added)) return undefined
  if (isObject(head) && (second.added.includes(head) || (node.raw as unknown[]).includes(head)))
    return undefined
  const [before, after] = [second.removed.slice(0, offset), second.removed.slice(offset + added.length)]
  return { ...second, removed: [...before, ...removed, ...after] }
}
