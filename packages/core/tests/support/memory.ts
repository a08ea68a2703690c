import { collectGarbage } from '../../conformance/support.js'

export { collectGarbage }

/** Runs `scenario`, and counts how many of the objects that it returns outlive a collection. */
export async function survivorsOf(scenario: () => object[]): Promise<number> {
  const pointers = (() => scenario().map((object) => new WeakRef(object)))()
  await collectGarbage()
  return pointers.filter((pointer) => pointer.deref()).length
}

/** By how many megabytes `scenario` leaves the heap larger. */
export async function megabytesKeptBy(scenario: () => unknown): Promise<number> {
  await collectGarbage()
  const before = process.memoryUsage().heapUsed
  await scenario()
  await collectGarbage()
  return (process.memoryUsage().heapUsed - before) / 2 ** 20
}
