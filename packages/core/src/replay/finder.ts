import { idOf } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { forEachItem, type Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'
import { edgeBetween } from '../parents/links.js'
import { isWithin } from '../parents/parents.js'
import { areRelated, identityOf, lastSeen, listOf, type Address } from './address.js'
import { areAlike, Places } from './places.js'

/** Looks up addresses and items for one replay. */
export class Finder {
  /** What stands for the objects whose copies are open: nothing, for one that was not found. */
  readonly open = new Map<Address, Node | undefined>()
  /** For each array that has been searched, by identity: the first such item, and where it was seen. */
  readonly #seen = new Map<Node, Map<unknown, [item: unknown, index: number]>>()
  #places: Places | undefined

  /** -1 for an item that is not there, and for a number or text that is there twice. */
  indexOf(array: Node, identity: unknown): number {
    const items = array.raw as Items
    if (!this.#seen.has(array)) {
      const seen = new Map()
      this.#seen.set(array, seen)
      forEachItem(items, (item, index) => {
        if (!seen.has(identityOf(item))) seen.set(identityOf(item), [item, index])
        else if (!isObject(item)) seen.set(item, [ABSENT, -1])
      })
    }
    const [item, index] = this.#seen.get(array)!.get(identity) ?? [ABSENT, -1]
    return item === ABSENT ? -1 : items[index] === item ? index : items.indexOf(item)
  }

  /** Saves going over an array again after each insertion. */
  noteItem(array: Node, item: unknown, index: number): void {
    this.#seen.get(array)?.set(identityOf(item), [item, index])
  }

  /** The object itself if it is in the store, or else its last known version. */
  find(address: Address): Node | undefined {
    const path: Address[] = []
    for (; address.parent && !this.open.has(address) && !inStore(address); address = address.parent)
      path.push(address)
    const start = this.open.has(address) ? this.open.get(address) : address.node.deref()
    return path.reduceRight(
      (parent, step) => (parent && this.childAt(parent, step)) ?? this.#follow(step),
      start,
    )
  }

  /** For a row that is not in its list: what others have made of it in another, or else its last known version. */
  #follow(address: Address): Node | undefined {
    const { id, root, parent } = address
    const seen = lastSeen(address)
    const row = seen ?? address.node.deref()
    if (id === undefined || !parent!.list || !row?.links || isWithin(row, root)) return seen
    const { version } = row.links
    // A second search covers all times, so that there is no third.
    if (!this.#places || this.#places.time > version)
      this.#places = new Places(root, this.#places ? -1 : version)
    const twins = this.#places
      .of(id)
      .filter((place) => areAlike(row.raw, place[0]) && this.#places!.isNewer(place, version))
    const twin = twins.length === 1 ? nodeIn(twins[0][0])! : undefined
    return twin && isWithin(twin, root) ? twin : seen
  }

  /** Where a parent now has the object with this address, or a version of it. */
  keyIn(parent: Node, { key, id, node }: Address, own = node.deref()): unknown {
    if (parent.kind !== 'array') return key
    const items = parent.raw as Items
    const identity = id ?? own?.raw
    const index =
      identityOf(entryAt(items, key)) === identity ? (key as number) : this.indexOf(parent, identity)
    // Among rows with one id, the object itself comes first.
    return own && items[index] !== own.raw && edgeBetween(parent, own) ? items.indexOf(own.raw) : index
  }

  /** With `takesAnyRows`, any list of rows with ids will do for a list. */
  childAt(parent: Node, address: Address, takesAnyRows = false): Node | undefined {
    const { id, list } = address
    const child = nodeIn(entryAt(parent.raw, this.keyIn(parent, address)))
    if (child === undefined || idOf(child.raw) !== id) return undefined
    if (list === undefined) return child.kind === address.node.deref()!.kind ? child : undefined
    if (!Array.isArray(child.raw)) return undefined
    // A column's id vouches for its list, whatever is in that now. So does the id of any parent that was copied.
    const above = address.parent!
    const isVouchedFor =
      (above.id !== undefined && (above.parent?.list || !inStore(above))) ||
      (takesAnyRows && idOf(child.raw[0]) !== undefined)
    return isVouchedFor || listOf(child.raw) === list || areRelated(list.latest, child.raw)
      ? child
      : undefined
  }
}

function inStore({ node, root }: Address): boolean {
  const target = node.deref()
  return target !== undefined && isWithin(target, root)
}
