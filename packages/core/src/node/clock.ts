let time = 0

/** Frond's logical time: it moves on with every write. */
export const now = (): number => time

export const tick = (): number => ++time

/**
 * While a change set might be rolled back, `steps` collects what puts versions and cached snapshots back too, so
 * that a failed transaction wakes nobody. Each is given the time that is being returned to.
 */
export const rewind: { steps: ((time: number) => void)[] | undefined } = { steps: undefined }
