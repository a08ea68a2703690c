/** Throws unless two primitives, or two flat lists of them, are equal. */
export function expectEqual(what, actual, expected) {
  if (Array.isArray(expected)) {
    expectEqual(`${what}: length`, actual.length, expected.length)
    const at = expected.findIndex((value, i) => actual[i] !== value)
    if (at >= 0) expectEqual(`${what}[${at}]`, actual[at], expected[at])
  } else if (actual !== expected) {
    throw new Error(`Wrong result. ${what} is ${actual}, expected ${expected}`)
  }
}
