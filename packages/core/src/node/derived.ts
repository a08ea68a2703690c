// A derived value, such as a live list, is worked out from stores. To all that copies, saves, shares or undoes data
// it is a ref. Only snapshots look inside: its node's raw container is a copy of its entries, kept for them.

import { rawValue } from './identity.js'
import type { Node } from './node.js'

export const derivedNodes = new WeakMap<object, Node>()

/** The node of a derived value. */
export const derivedNode = (value: unknown): Node | undefined => derivedNodes.get(value as object)

/** As `rawValue`, for a value that a snapshot is about to show. */
export const shownValue = (value: unknown): unknown => derivedNode(value)?.raw ?? rawValue(value)
