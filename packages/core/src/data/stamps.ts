// A stamp ties a record to an object, and does not show on it. As a private field it is far faster than a WeakMap.

/** What a stamp leads to. */
export interface Stamped {
  readonly raw: object
  readonly proxy: object | undefined
  /** There for a live list. */
  readonly derivation?: object
}

interface Stamp<Value> {
  get(object: object): Value | undefined
  /** The first call for an object must come before it is frozen. */
  set(object: object, record: Value | undefined): unknown
}

/** A subclass of this puts its private fields on the object given. */
class OnObject {
  constructor(object: object) {
    return object
  }
}

// One class could make all the stamps, but then the engine could not optimise any look-up.

class RawStamp extends OnObject {
  #record: Stamped | undefined

  static get(object: object): Stamped | undefined {
    return #record in object ? object.#record : undefined
  }

  static set(object: object, record: Stamped | undefined): void {
    ;(#record in object ? object : new RawStamp(object)).#record = record
  }
}

class SnapshotStamp extends OnObject {
  #record: Stamped | undefined

  static get(object: object): Stamped | undefined {
    return #record in object ? object.#record : undefined
  }

  static set(object: object, record: Stamped | undefined): void {
    new SnapshotStamp(object).#record = record
  }
}

class StateStamp extends OnObject {
  #record: number | undefined

  static get(object: object): number | undefined {
    return #record in object ? object.#record : undefined
  }

  static set(object: object, record: number | undefined): void {
    ;(#record in object ? object : new StateStamp(object)).#record = record
  }
}

/** Some compilers turn a private field into a property, which everyone would see. Then a WeakMap serves. */
function ifPrivate<Value>(stamp: Stamp<Value>): Stamp<Value> {
  const probe = {}
  stamp.set(probe, undefined)
  if (Reflect.ownKeys(probe).length === 0) return stamp
  const records = new WeakMap<object, Value | undefined>()
  return { get: (object) => records.get(object), set: (object, record) => records.set(object, record) }
}

/** On each object in a store. */
export const rawStamp = ifPrivate(RawStamp)

/** On each part of a snapshot. Its record is that of the object that the part was taken from. */
export const snapshotStamp = ifPrivate(SnapshotStamp)

/** On each object of a state that `produce` has met. See draft/states.ts. */
export const stateStamp = /* @__PURE__ */ ifPrivate(StateStamp)
