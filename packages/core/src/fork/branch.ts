// Keeps a draft equal to its source with the user's edits made on it. So a commit has nothing left to merge.

import { reachEntries } from '../adopt/children.js'
import { atomically } from '../change/transaction.js'
import { isObject, weakRef } from '../data/builtins.js'
import { mapEntries } from '../data/entries.js'
import { misuse } from '../errors/report.js'
import { ensureNode } from '../node/create.js'
import { hooks } from '../node/hooks.js'
import { extrasOf, isLinked, type Node } from '../node/node.js'
import { NO_CONTENTS } from './contents.js'
import { followWeakly } from './follow.js'
import { draftPast, sourcePast } from './identify.js'
import { mergeContents } from './merge.js'
import { forks, Token, Version, type Past } from './version.js'

export class Branch {
  readonly source: Node
  readonly draft: Node
  /** The source, as it was when the draft last followed it. */
  #base = new Version()
  /** The draft at that time. It has a copy of every object in `#base`, even of one that the user has taken out. */
  #last = new Version()
  /** The stop functions for the source, and for the stores outside it that the draft points at. Unset once disposed. */
  #followed: Map<Node, () => void> | undefined = new Map()

  constructor(source: Node) {
    this.source = source
    this.draft = this.#copyOf(source)
  }

  /** Brings in what has been written to the source. */
  follow(): void {
    atomically(() => this.#merge(), { origin: 'frond:fork' })
  }

  commit(): void {
    atomically(() => {
      this.follow()
      // Only what the draft still holds is written, and not an object that the user has edited and then taken out.
      const ours = this.#readDraft(draftPast(this.draft, this.source, this.#base, this.#last))
      this.#base.copyMissing(ours)
      ours.contents.forEach((contents, token) => this.#base.write(token, contents))
    })
  }

  reset(): void {
    atomically(() => {
      this.follow()
      this.#base.contents.forEach((contents, token) => this.#last.write(token, contents))
    })
  }

  dispose(): void {
    this.#followOnly([])
    this.#followed = undefined
  }

  #readDraft(past: Past): Version {
    const ours = new Version()
    ours.read(this.#last.tokens.get(this.draft)!, this.draft, past)
    return ours
  }

  #merge(): void {
    const [base, last] = [this.#base, this.#last]
    const ourPast = draftPast(this.draft, this.source, base, last)
    const [ours, theirs] = [this.#readDraft(ourPast), new Version()]
    const theirPast = sourcePast(this.source, base, theirs, ours)
    // The source comes first. Any other root is a store that only the draft points at.
    const roots: Node[] = []
    for (const token of ours.nodes.keys()) {
      if (theirs.nodes.has(token) || !base.nodes.has(token)) continue
      roots.push(base.nodes.get(token)!)
      theirs.read(token, base.nodes.get(token)!, theirPast)
    }
    if (theirs.tokens.has(this.draft)) throw misuse('draftInSource')
    // What the user has taken out of the draft may be put back, so it follows too.
    for (const token of theirs.nodes.keys())
      if (last.nodes.has(token)) ours.read(token, last.nodes.get(token)!, ourPast)

    const followed = [...(this.#followed?.keys() ?? [])]
    hooks.onRollback!(() => {
      this.#base = base
      this.#last = last
      this.#followOnly(followed)
    })
    this.#base = theirs
    this.#last = ours
    this.#followOnly(roots)
    for (const copy of ours.copyMissing(theirs)) extrasOf(copy).onAdmit = this.#admit
    for (const [token, contents] of theirs.contents) {
      const before = base.contents.get(token) ?? NO_CONTENTS
      ours.write(token, mergeContents(before, ours.contents.get(token)!, contents))
    }
  }

  #followOnly(roots: readonly Node[]): void {
    const [followed, wanted] = [this.#followed, new Set(roots)]
    if (followed === undefined) return
    for (const [node, stop] of followed) {
      if (wanted.has(node)) continue
      followed.delete(node)
      stop()
    }
    for (const node of wanted) if (!followed.has(node)) followed.set(node, followWeakly(node, weakRef(this)))
  }

  /** The draft's copy of a store's object. */
  #copyOf(node: Node): Node {
    const [base, last] = [this.#base, this.#last]
    if (!base.tokens.has(node)) {
      this.#followOnly([...(this.#followed?.keys() ?? []), node])
      base.read(new Token(), node, { base, tokens: base.tokens, identify: () => undefined })
      for (const copy of last.copyMissing(base)) extrasOf(copy).onAdmit = this.#admit
    }
    return last.nodes.get(base.tokens.get(node)!)!
  }

  /** Takes a new object into the draft as it is, and a store as a copy, so that no edit of the draft reaches a store. */
  readonly #admit = (raw: unknown): unknown => {
    const node = isObject(raw) ? ensureNode(raw) : undefined
    if (node === undefined || forks.has(node) || node.extras?.onAdmit === this.#admit) return raw
    if (node.proxy || isLinked(node)) return this.#copyOf(node).raw
    extrasOf(node).onAdmit = this.#admit
    reachEntries(node)
    mapEntries(node.raw, this.#admit, (key) => key)
    return raw
  }
}
