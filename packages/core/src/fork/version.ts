// A draft's object and the source's object that it stands for have one token. Contents name their children by token,
// so both sides can be compared with what the source held last, whatever has moved, and with aliases and cycles.

import { reachEntries } from '../adopt/children.js'
import { idOf, matchItems } from '../compare/match-items.js'
import { shallowCopy } from '../data/copy.js'
import { mapEntries } from '../data/entries.js'
import { ensureNode } from '../node/create.js'
import { nodeIn, type Node } from '../node/node.js'
import { contentsOf, mapContents, putContents, sameContents, unshared, type Contents } from './contents.js'

export class Token {
  /** The id that its object had when it was last read. Lists are matched by it. */
  id: unknown = undefined
}

/** What `fork` has returned. A store may keep its own fork in a field, so a fork is a value, as a ref is. */
export const forks = new WeakSet<Node>()

/** Where an object has been found. */
export interface Place {
  readonly holder: Token
  readonly key: unknown
  /** What the source had here when it was last read. */
  readonly previous: Token | undefined
  readonly isItem: boolean
}

/** What a side is read against. */
export interface Past {
  /** The source, as it was last read. */
  readonly base: Version
  /** The tokens that this side's objects had then. */
  readonly tokens: ReadonlyMap<Node, Token>
  /** The existing token that an object should have, or `undefined` if it needs a new one. */
  identify(node: Node, place: Place): Token | undefined
}

/** One side's objects at one moment. */
export class Version {
  readonly nodes = new Map<Token, Node>()
  readonly tokens = new Map<Node, Token>()
  readonly contents = new Map<Token, Contents>()

  #bind(token: Token, node: Node): void {
    this.nodes.set(token, node)
    this.tokens.set(node, token)
  }

  /** Adds an object and all below it. */
  read(start: Token, startNode: Node, { base, tokens, identify }: Past): void {
    if (this.nodes.has(start) || this.tokens.has(startNode)) return
    this.#bind(start, startNode)
    const pending = [start]
    for (const holder of pending) {
      const holderNode = this.nodes.get(holder)!
      reachEntries(holderNode)
      const contents = contentsOf(holderNode.raw)
      const before = base.contents.get(holder)
      const previousItems = before ? matchPrevious(before, contents, tokens) : []
      const toToken = (value: unknown, key: unknown, isItem: boolean): unknown => {
        const node = nodeIn(value)
        if (node === undefined || forks.has(node)) return unshared(value, holderNode.raw)
        if (!this.tokens.has(node)) {
          const old = isItem ? previousItems[key as number] : before?.fields.get(key)
          const known = identify(node, {
            holder,
            key,
            previous: old instanceof Token ? old : undefined,
            isItem,
          })
          const token = known && !this.nodes.has(known) ? known : new Token()
          token.id = idOf(node.raw)
          this.#bind(token, node)
          pending.push(token)
        }
        return this.tokens.get(node)
      }
      this.contents.set(holder, mapContents(contents, toToken))
    }
  }

  /** Makes a copy of each of the other side's objects that this one lacks, and returns the copies. */
  copyMissing(other: Version): Node[] {
    const copies: Node[] = []
    for (const [token, { raw }] of other.nodes) {
      if (this.nodes.has(token)) continue
      copies.push(ensureNode(shallowCopy(raw))!)
      this.#bind(token, copies[copies.length - 1])
      this.contents.set(token, other.contents.get(token)!)
    }
    for (const { raw } of copies) {
      const counterpart = (value: unknown): unknown =>
        this.nodes.get(other.tokens.get(nodeIn(value)!)!)?.raw ?? unshared(value, raw)
      mapEntries(raw, counterpart, (key) => key)
    }
    return copies
  }

  /** Edits the token's object until it has these contents. Call it inside a change set. */
  write(token: Token, contents: Contents): void {
    if (sameContents(this.contents.get(token)!, contents)) return
    const toRaw = (value: unknown): unknown => (value instanceof Token ? this.nodes.get(value)!.raw : value)
    putContents(this.nodes.get(token)!, mapContents(contents, toRaw))
    this.contents.set(token, contents)
  }
}

/** For each item, the old one that it is or that it replaces. */
function matchPrevious(before: Contents, now: Contents, tokens: Past['tokens']): unknown[] {
  const { items } = mapContents(now, (item) => tokens.get(nodeIn(item)!) ?? item)
  return matchItems(before.items, items, { byPosition: () => true }).map((index) => before.items[index!])
}
