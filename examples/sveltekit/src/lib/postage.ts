/** Stands in for a request to a courier. */
export async function quotePostage(total: number) {
  await new Promise((resolve) => setTimeout(resolve, 50))
  return total < 40 ? '€5' : 'free'
}
