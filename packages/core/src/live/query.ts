// The one place where the user's functions are checked and run.

import { isObject, isThenable } from '../data/builtins.js'
import { explain, misuse, warn } from '../errors/report.js'
import { ensureNode } from '../node/create.js'
import { derivedNode } from '../node/derived.js'
import { rawValue, storeNode } from '../node/identity.js'
import { storeOrValue } from '../proxy/stores.js'
import { keyComparer, toKeys, type CompareKeys, type Keys } from './order.js'
import { storeFor } from './source.js'
import type { LiveGroupsOptions } from './types.js'

type Operation = 'liveList' | 'liveGroups'
type Options = Partial<LiveGroupsOptions<unknown, unknown>>

/** What the functions say of a row that `where` has picked. */
export interface Verdict {
  readonly group: unknown
  readonly keys: Keys
}

/** A group's key as a Map in a store would give it. */
export function toGroupKey(key: unknown): unknown {
  if (!isObject(key)) return key
  const raw = rawValue(storeFor(key)) as object
  ensureNode(raw)
  return storeOrValue(raw)
}

export class Query {
  readonly operation: Operation
  /** Whether one of the functions is running. */
  isRunning = false
  private readonly source: unknown
  private readonly options: Options

  constructor(operation: Operation, source: unknown, options: Options) {
    if (typeof source !== 'function' && !storeNode(source) && !derivedNode(source))
      throw misuse('badLiveSource', operation, source)
    if (!isObject(options)) throw misuse('badLiveOption', operation, 'options')
    warn('unknownOptions', operation, options)
    const { where, sortBy, by, descending, collator } = options
    this.operation = operation
    this.source = source
    this.options = { where, sortBy, by: operation === 'liveGroups' ? by : undefined, descending, collator }
    this.check('where', where === undefined || typeof where === 'function')
    this.check('sortBy', sortBy === undefined || typeof sortBy === 'function')
    this.check('by', operation === 'liveList' || typeof by === 'function')
    if (typeof descending !== 'function' && typeof collator !== 'function') this.readOrder()
  }

  readSource(): unknown {
    return this.resolve('source', this.source)
  }

  readOrder(): CompareKeys {
    const descending = this.resolve('descending', this.options.descending) ?? false
    const collator = this.resolve('collator', this.options.collator) as Intl.Collator | undefined
    const signs: unknown[] = Array.isArray(descending) ? [...descending] : [descending]
    this.check(
      'descending',
      signs.every((sign) => typeof sign === 'boolean'),
    )
    this.check('collator', collator === undefined || typeof collator?.compare === 'function')
    return keyComparer(
      Array.isArray(descending) ? (signs as boolean[]) : (descending as boolean),
      collator?.compare.bind(collator),
    )
  }

  /** Runs the functions for one row. A row that is left out has no verdict. */
  judge(row: unknown): Verdict | undefined {
    const { where, sortBy, by } = this.options
    let name = 'where'
    this.isRunning = true
    try {
      if (where && !where(row)) return undefined
      name = 'sortBy'
      const keys = sortBy && toKeys(sortBy(row))
      name = 'by'
      return { group: by && toGroupKey(by(row)), keys }
    } catch (error) {
      throw this.explained(name, error)
    } finally {
      this.isRunning = false
    }
  }

  private resolve(name: string, given: unknown): unknown {
    if (typeof given !== 'function') return given
    this.isRunning = true
    try {
      return given()
    } catch (error) {
      throw this.explained(name, error)
    } finally {
      this.isRunning = false
    }
  }

  /** An error shows where the list is read, which may be far from the write that caused it. */
  private explained(name: string, cause: unknown): unknown {
    // A thrown promise asks a framework to suspend.
    if (isThenable(cause)) return cause
    return Object.assign(new Error(`Frond: ${explain('liveThrew', this.operation, name, cause)}`), { cause })
  }

  private check(name: string, isRight: boolean): void {
    if (!isRight) throw misuse('badLiveOption', this.operation, name)
  }
}
