// How values have come into one list, and left it. Its items before and after cannot tell a value that was put in
// another's place from one that was added while another was removed, and the two merge differently.

export class ItemChanges {
  private readonly inserted = new Set<unknown>()
  private readonly removed = new Set<unknown>()
  /** The values that an assigned list had in place of others. It may be that they were added as those were removed. */
  readonly assigned = new Set<unknown>()

  noteSplice(removed: readonly unknown[], added: readonly unknown[]): void {
    if (removed.length === added.length) return
    for (const value of removed) this.removed.add(value)
    for (const value of added) this.inserted.add(value)
  }

  noteAssignment(before: readonly unknown[], after: readonly unknown[]): void {
    const fresh = without(after, before)
    if (before.length === after.length) for (const value of fresh) this.assigned.add(value)
    else {
      for (const value of without(before, after)) this.removed.add(value)
      for (const value of fresh) this.inserted.add(value)
    }
  }

  /** Whether a value may have been put in another's place. */
  mayReplace(old: unknown, value: unknown): boolean {
    return !this.removed.has(old) && !this.inserted.has(value)
  }
}

function without(items: readonly unknown[], others: readonly unknown[]): unknown[] {
  const known = new Set(others)
  return items.filter((item) => !known.has(item))
}
