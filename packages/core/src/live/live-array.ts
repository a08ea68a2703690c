import { hasOwn } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { replaceItems, toIndex, type Items } from '../data/items.js'
import { rawValue } from '../node/identity.js'
import { linkEntry, unlinkEntry } from '../parents/links.js'
import { clampIndex } from '../proxy/array-readers.js'
import type { Method } from '../proxy/methods.js'
import { differenceOf } from './difference.js'
import type { Groups } from './groups.js'
import { LiveNode, snapshotOrValue, type Key } from './live-node.js'
import { Questions } from './questions.js'
import type { Results } from './results.js'
import { storeFor } from './source.js'

const WRITERS: readonly Key[] = 'push pop shift unshift splice sort reverse fill copyWithin'.split(' ')
const SEARCHES: readonly Key[] = ['includes', 'indexOf', 'lastIndexOf']

/** One group of a query's results, as an array. */
export class LiveArray extends LiveNode {
  private readonly group: unknown
  private readonly questions = new Questions(this)
  /** The rows that the raw array stands for. */
  private mirrored: Items = []

  constructor(results: Results, group: unknown) {
    super('array', results)
    this.group = group
  }

  protected read(key: Key): unknown {
    const index = toIndex(key)
    if (typeof index === 'number') {
      if (this.extras?.continuesListing?.(index)) return this.rows()[index]
      const item = this.item(index)
      return item === ABSENT ? undefined : item
    }
    if (key === 'length') return this.length()
    const member: unknown = Reflect.get(Array.prototype, key)
    if (typeof member !== 'function' || key === 'constructor' || !hasOwn(Array.prototype, key)) return member
    return WRITERS.includes(key) ? this.set : (...args: unknown[]) => this.call(key, member as Method, args)
  }

  override has(target: object, key: Key): boolean {
    const index = toIndex(key)
    return typeof index === 'number' ? this.item(index) !== ABSENT : super.has(target, key)
  }

  override ownKeys(): Key[] {
    return [...Array.from({ length: this.length() }, (_, index) => `${index}`), 'length']
  }

  getOwnPropertyDescriptor(_target: object, key: Key): PropertyDescriptor | undefined {
    // A proxy must describe `length` as its target has it.
    if (key === 'length') return { value: this.length(), writable: true }
    const index = toIndex(key)
    const value = typeof index === 'number' ? this.item(index) : ABSENT
    return value === ABSENT ? undefined : { value, enumerable: true, configurable: true }
  }

  private length(): number {
    return this.questions.ask('length', 'length', (groups) => groups.lengthOf(this.group))
  }

  /** A negative index counts from the end. */
  private item(index: number): unknown {
    return this.questions.ask(`${index}`, index, (groups) => {
      const at = index < 0 ? groups.lengthOf(this.group) + index : index
      const rows = at < 0 ? [] : groups.rowsBetween(this.group, at, at + 1)
      return rows.length > 0 ? rows[0] : ABSENT
    })
  }

  private rows(): Items {
    return this.questions.askForList('values', 'values', (groups) => groups.rowsOf(this.group))
  }

  /** A window on a long list costs, and depends on, only the rows in it. */
  private slice(start?: number, end?: number): unknown[] {
    const rows = this.questions.askForList('slice', `${start} to ${end}`, (groups) => {
      if (!start && end === undefined) return groups.rowsOf(this.group)
      const length = groups.lengthOf(this.group)
      return groups.rowsBetween(
        this.group,
        clampIndex(start, length),
        end === undefined ? length : clampIndex(end, length),
      )
    })
    return rows.slice()
  }

  /** A method runs on the rows as they were when it was called, so its callback may take rows out of the list. */
  private call(key: Key, native: Method, args: unknown[]): unknown {
    if (key === 'slice') return this.slice(...(args as number[]))
    if (key === 'at') {
      const item = this.item(Math.trunc(args[0] as number) || 0)
      return item === ABSENT ? undefined : item
    }
    const rows = this.rows()
    if (SEARCHES.includes(key)) return native.call(rows, storeFor(args[0]), ...args.slice(1))
    // A callback is given the array, and may write to it.
    return native.apply(typeof args[0] === 'function' ? rows.slice() : rows, args)
  }

  protected mirror(groups: Groups): boolean {
    const rows = groups.rowsOf(this.group)
    if (rows === this.mirrored) return false
    const { start, removed, added } = differenceOf(this.mirrored, rows)
    const raw = this.raw as unknown[]
    const leaving = raw.slice(start, start + removed)
    const arriving = rows.slice(start, start + added).map(rawValue)
    replaceItems(raw, start, removed, arriving)
    this.mirrored = rows
    arriving.forEach((item, offset) => linkEntry(this, start + offset, item))
    leaving.forEach((item, offset) => unlinkEntry(this, start + offset, item))
    return removed + added > 0
  }

  protected show(groups: Groups): object {
    return groups.rowsOf(this.group).map(snapshotOrValue)
  }
}
