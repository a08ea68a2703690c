const FIRST_SWEEP = 64

/** A Map of things that can die unannounced. Sweeping only when it has doubled costs O(1) an entry. */
export class SweptMap<Key, Value> extends Map<Key, Value> {
  private limit = FIRST_SWEEP

  /** Call before adding. `sweep` deletes the entry that it is given, if that is dead. */
  sweepIfDue(sweep: (value: Value, key: Key) => void): void {
    if (this.size < this.limit) return
    this.forEach(sweep)
    this.limit = Math.max(FIRST_SWEEP, this.size * 2)
  }
}
