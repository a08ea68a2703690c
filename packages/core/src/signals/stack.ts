// A stack overflow inside signals-core can leave its batch open, and then no effect ever runs again. One inside a
// write would leave that half made. So a recursion without end must fail before it gets that far. JavaScript cannot
// say how much stack is left, except by using it. That takes microseconds, so it is done once in many
// steps, and asks for enough stack for all of them.

/** As the arguments of a function that does nothing, these take 128 kB of stack. */
const SLOTS = 16_384
/**
 * A step stands for the 600 bytes that a recursion may descend from one write to the next. The rest is for the write
 * itself, and for the 40 kB without which V8 compiles no function that is called for the first time.
 */
const STEPS = 128

let stepsLeft = STEPS
let fillStack: (() => void) | undefined = undefined

/** Notes a call that takes much stack while user code runs inside it. */
export function countSteps(steps: number): void {
  stepsLeft -= steps
}

/** Throws the engine's own error if the stack is nearly full. Call it before anything is changed. */
export function requireStack(steps: number): void {
  if ((stepsLeft -= steps) > 0) return
  fillStack ??= Function.prototype.bind(null, ...new Array<unknown>(SLOTS))
  fillStack!()
  stepsLeft = STEPS
}
