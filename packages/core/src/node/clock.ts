let time = 0

/** Frond's logical time: it moves on with every write that has a record (see change/perform.ts). */
export const now = (): number => time

export const tick = (): number => ++time
