let time = 0

/** Frond's logical time: it moves on with every write. */
export const now = (): number => time

export const tick = (): number => ++time
