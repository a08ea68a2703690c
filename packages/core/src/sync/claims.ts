// `persist` on the paths that an engine keeps would fight it: each load would count as the user's edit. So would
// each mutation that an outbox takes back.

import { observe } from '../change/observe.js'
import { addClaim, claims, type Claim } from '../data/claims.js'
import { misuse } from '../errors/report.js'
import { storeNode } from '../node/identity.js'
import { isLinked, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { pathsFrom, type KeyPath } from '../parents/paths.js'

type Steps = readonly string[]

export function pathsBetween(root: Node, node: Node | undefined): KeyPath[] {
  if (node === undefined || !isLinked(node)) return []
  const ancestors = ancestorsOf(node)
  const top = ancestors.find((ancestor) => ancestor.node === root)
  return top ? pathsFrom(top, ancestors) : []
}

/** Returns the function that gives the claim up. */
export function claimPaths(claim: Claim): () => void {
  claims.check = check
  return addClaim(claim)
}

function check(claim: Claim): void {
  for (const weak of claims.all) {
    const other = weak.deref()
    if (other === undefined) claims.all.delete(weak)
    if (other === undefined || !other.isLocal === !claim.isLocal) continue
    const path = overlapOf(claim, other) ?? overlapOf(other, claim)
    const [local, engine] = claim.isLocal ? [claim, other] : [other, claim]
    const mistake = local.operation === 'persist' ? 'persistedAndShared' : 'queuedAndShared'
    if (path) throw misuse(mistake, engine.operation, path)
  }
}

const isUnder = (path: Steps, rule: Steps): boolean =>
  rule.length <= path.length && rule.every((step, depth) => step === '*' || step === path[depth])

const agree = (a: Steps, b: Steps): boolean =>
  a.every((step, depth) => depth >= b.length || step === '*' || b[depth] === '*' || step === b[depth])

/** A path that both keep, if `inner`'s store is `outer`'s or lies inside it. */
function overlapOf(outer: Claim, inner: Claim): Steps | undefined {
  const root = storeNode(outer.store)!
  // Only a store that is observed knows the paths in it.
  const stop = observe(root, { role: 'listener', isActive: true, notify() {} })
  const places = pathsBetween(root, storeNode(inner.store))
  stop()
  for (const place of places) {
    const fromOuter = (steps: Steps): Steps => [...place.map(String), ...steps]
    const excluded = [...(outer.exclude ?? []), ...(inner.exclude ?? []).map(fromOuter)]
    for (const one of outer.include ?? [[]]) {
      for (const other of (inner.include ?? [[]]).map(fromOuter)) {
        const path = one.length > other.length ? one : other
        if (agree(one, other) && !excluded.some((rule) => isUnder(path, rule))) return path
      }
    }
  }
}
