/** Runs one of several callbacks, so that its failure does not stop the rest. */
export function attempt(errors: unknown[], fn: () => void): void {
  try {
    fn()
  } catch (error) {
    errors.push(error)
  }
}

export function throwAll(thrown: readonly unknown[]): void {
  if (thrown.length === 0) return
  // A loop is refused with one error, however many callbacks take part in it.
  const errors = [...new Set(thrown)]
  if (errors.length === 1) throw errors[0]
  const message = `Frond: ${errors.length} callbacks threw. See \`errors\`.`
  if (typeof AggregateError === 'function') throw new AggregateError(errors, message)
  throw Object.assign(new Error(message), { errors })
}
