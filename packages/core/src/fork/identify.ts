// An assignment may mean an edit, as `tags = [...tags, tag]` does, or point at another object. For an edit the new
// object takes over the old one's token, so that the other side's edits are merged with it.

import { deepEqual } from '../compare/deep-equal.js'
import { idOf } from '../compare/match-items.js'
import { forEachEntry } from '../data/entries.js'
import { fits } from '../edit/plan.js'
import { nodeIn, type Node } from '../node/node.js'
import { isAttached, isWithin, parentFinder } from '../parents/parents.js'
import { Token, type Past, type Place, type Version } from './version.js'

function nodesBelow(root: Node): Set<Node> {
  const nodes = new Set([root])
  for (const { raw } of nodes) {
    forEachEntry(raw, (value) => {
      const child = nodeIn(value)
      if (child) nodes.add(child)
    })
  }
  return nodes
}

/** The id that the source's object had when it was last read. */
const idIn = (base: Version, token: Token): unknown =>
  idOf({ id: base.contents.get(token)?.fields.get('id') })

/** A new object takes over the token of the one that it replaces, if that has the same kind and id and is now nowhere. */
function replacementFinder(root: Node, last: Version, base: Version): Past['identify'] {
  let present: Set<Node> | undefined = undefined
  return (node, { previous }) => {
    const old = previous && last.nodes.get(previous)
    const isAlike = old && fits(old, node.raw) && Object.is(idIn(base, previous), idOf(node.raw))
    return isAlike && !(present ??= nodesBelow(root)).has(old) ? previous : undefined
  }
}

/** Gives a test of whether a store's object is held by more than `holder`, which then only points at it. */
function sharingTest(
  counts: (parent: Node) => boolean = () => true,
): (node: Node, holder: Node | undefined) => boolean {
  const findParents = parentFinder()
  return (node, holder) =>
    findParents(node).some((parent) => parent !== holder && counts(parent) && isAttached(parent, findParents))
}

/**
 * When a server echoes what the user has added to the draft, the source gains a matching object in the same place.
 * Given that object, this finds the token of the user's, so that the draft does not end up with both.
 */
function findOurAddition(
  node: Node,
  { holder, key, isItem }: Place,
  ours: Version,
  isFree: (token: Token) => boolean,
): Token | undefined {
  const contents = ours.contents.get(holder)
  const id = idOf(node.raw)
  return (isItem ? (contents?.items ?? []) : [contents?.fields.get(key)]).find((value): value is Token => {
    if (!(value instanceof Token) || !isFree(value) || !Object.is(value.id, id)) return false
    const added = ours.nodes.get(value)!
    return isItem && id === undefined ? deepEqual(added.raw, node.raw) : fits(added, node.raw)
  })
}

/** `next` is the version of the source that is being read, and `ours` is the draft as it is now. */
export function sourcePast(root: Node, base: Version, next: Version, ours: Version): Past {
  const [findReplaced, isShared] = [replacementFinder(root, base, base), sharingTest()]
  const isFree = (token: Token): boolean => !base.nodes.has(token) && !next.nodes.has(token)
  function identify(node: Node, place: Place): Token | undefined {
    if (base.tokens.has(node)) return base.tokens.get(node)
    const holder = next.nodes.get(place.holder)
    const replaced = findReplaced(node, place)
    if (replaced && idOf(node.raw) !== undefined) return replaced
    if (replaced && isShared(base.nodes.get(replaced)!, holder)) return undefined
    const token = replaced ?? findOurAddition(node, place, ours, isFree)
    return token && !isShared(node, holder) ? token : undefined
  }
  return { base, tokens: base.tokens, identify }
}

/** `last` is the draft as it was last read. */
export function draftPast(root: Node, source: Node, base: Version, last: Version): Past {
  const findReplaced = replacementFinder(root, last, base)
  // A parent that has only just come into the source may be what replaces the holder.
  const isShared = sharingTest((parent) => base.tokens.has(parent) || !isWithin(parent, source))
  function identify(node: Node, place: Place): Token | undefined {
    const known = last.tokens.get(node)
    // `draft.assignee.id = 2` points at another user, too.
    if (known && (place.isItem || Object.is(idIn(base, known), idOf(node.raw)))) return known
    const token = known ?? findReplaced(node, place)
    const original = token && base.nodes.get(token)
    return original && isShared(original, base.nodes.get(place.holder)) ? undefined : token
  }
  return { base, tokens: last.tokens, identify }
}
