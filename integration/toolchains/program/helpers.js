export const rows = (...ids) => ids.map((id) => ({ id }))

export const idsOf = (list) => list.map((row) => row.id).join(' ')

export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

/** Waits for work that is scheduled in a way of its own, such as React's. It gives up in the end. */
export async function until(isDone) {
  for (let tries = 0; tries < 2000 && !isDone(); tries++) await nextTask()
}

export function errorOf(fn) {
  try {
    fn()
  } catch (error) {
    return error
  }
}
