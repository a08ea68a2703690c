// Yjs types that the app puts in its store, such as a Y.XmlFragment for a rich-text editor. A field only names its
// type, so the type stays the same through moves, deletions and undos. The values are:
//
//   ['type', id]             one that was new, and lies at `&<id>` in the store's Y.Map
//   ['root', name, kind]     one at the top of the document
//   ['inner', client, clock] one inside another type

import * as Y from 'yjs'
import { derivedId, typeKey, type Value } from './format.js'

export type SharedType = Y.AbstractType<unknown>

/** A subclass comes before its base. */
const KINDS = {
  XmlElement: Y.XmlElement,
  XmlFragment: Y.XmlFragment,
  XmlText: Y.XmlText,
  Text: Y.Text,
  Map: Y.Map,
  Array: Y.Array,
}

export const isSharedType = (value: unknown): value is SharedType => value instanceof Y.AbstractType

export function namesType(value: unknown): value is readonly [tag: string, ...parts: unknown[]] {
  if (!Array.isArray(value)) return false
  if (value[0] === 'inner')
    return value.length === 3 && value.slice(1).every((part) => Number.isSafeInteger(part) && part >= 0)
  return (
    typeof value[1] === 'string' &&
    (value[0] === 'type' || (value[0] === 'root' && Object.keys(KINDS).includes(value[2])))
  )
}

/** The id of the type that a value names, if that lies in the store's Y.Map. */
export const typeIdIn = (value: Value | undefined): string | undefined =>
  Array.isArray(value) && value[0] === 'type' ? (value[1] as string) : undefined

export class SharedTypes {
  private readonly map: Y.Map<unknown>
  private readonly doc: Y.Doc
  /** The types that are in no document yet, by the ids that they will have. */
  private readonly newTypes = new Map<string, SharedType>()
  private readonly newIds = new WeakMap<SharedType, string>()

  constructor(map: Y.Map<unknown>) {
    this.map = map
    this.doc = map.doc!
  }

  /** Returns `undefined` for a type of another document, or one that was deleted from this one. */
  encode(type: SharedType): Value | undefined {
    if (type.doc === null) return ['type', this.newIds.get(type) ?? this.addNew(type)]
    const item = type._item
    if (type.doc !== this.doc || item?.deleted) return undefined
    if (item?.parent === this.map && item.parentSub![0] === '&') return ['type', item.parentSub!.slice(1)]
    if (item) return ['inner', item.id.client, item.id.clock]
    const [kind] = Object.entries(KINDS).find(([, Kind]) => type instanceof Kind) ?? []
    return kind && ['root', Y.findRootTypeKey(type), kind]
  }

  /** Returns `undefined` for a type that has not come, or has been deleted. */
  decode([tag, first, second]: readonly unknown[]): SharedType | undefined {
    let type: unknown
    if (tag === 'type') type = this.map.get(typeKey(first as string)) ?? this.newTypes.get(first as string)
    else if (tag === 'root') type = this.rootType(first as string, KINDS[second as keyof typeof KINDS])
    else if (Y.getState(this.doc.store, first as number) > (second as number)) {
      const item = Y.getItem(this.doc.store, Y.createID(first as number, second as number))
      if (!item.deleted && item.content instanceof Y.ContentType) type = item.content.type
    }
    return isSharedType(type) ? type : undefined
  }

  /** The type that has yet to be put in the document under an id. */
  newType(id: string): SharedType | undefined {
    const type = this.newTypes.get(id)
    return type?.doc === null ? type : undefined
  }

  /** Call it once the document has the new types. */
  forgetWritten(): void {
    this.newTypes.forEach((type, id) => type.doc && this.newTypes.delete(id))
  }

  private addNew(type: SharedType): string {
    const id = derivedId(this.doc.clientID, Math.random())
    this.newIds.set(type, id)
    this.newTypes.set(id, type)
    return id
  }

  /** Yjs throws if the app has given the name another kind. That one is then the live type. */
  private rootType(name: string, Kind: (typeof KINDS)[keyof typeof KINDS]): unknown {
    const known = this.doc.share.get(name)
    return known && known.constructor !== Y.AbstractType ? known : this.doc.get(name, Kind)
  }
}
