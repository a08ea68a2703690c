const NOT_A_NUMBER = Symbol()
const MINUS_ZERO = Symbol()

/** signals-core compares with `!==`. This makes that agree with `Object.is`. */
export const comparable = (value: unknown): unknown =>
  typeof value !== 'number'
    ? value
    : value !== value
      ? NOT_A_NUMBER
      : Object.is(value, -0)
        ? MINUS_ZERO
        : value

export const fromComparable = (value: unknown): unknown =>
  typeof value !== 'symbol' ? value : value === NOT_A_NUMBER ? NaN : value === MINUS_ZERO ? -0 : value
