/** Runs one of several callbacks, so that its failure does not stop the rest. */
export function attempt(errors: unknown[], fn: () => void): void {
  try {
    fn()
  } catch (error) {
    errors.push(error)
  }
}

export function throwAll(errors: readonly unknown[]): void {
  if (errors.length === 0) return
  if (errors.length === 1) throw errors[0]
  const message = `Frond: ${errors.length} callbacks threw. See \`errors\`.`
  if (typeof AggregateError === 'function') throw new AggregateError(errors, message)
  throw Object.assign(new Error(message), { errors })
}
