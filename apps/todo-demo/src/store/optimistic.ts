import { stage } from '@frond/core'
import { run } from './command.js'
import { delay } from './delay.js'
import { history } from './history.js'
import { notify, state } from './state.js'

/** Stands in for a request to a server. Resolves to whether it succeeded. */
async function simulateSave(): Promise<boolean> {
  state.server.saving = true
  await delay(1500)
  state.server.saving = false
  return !state.server.failing
}

/** Ticks every todo at once. If the save fails, takes back those ticks and keeps any edit made meanwhile. */
export async function completeAllOptimistically(): Promise<void> {
  const change = stage(state.todos, (todos) => {
    for (const todo of todos) todo.done = true
  })
  // The server decides this change's fate. As a step, Undo could bring it back after a refusal.
  run('Optimistic change', () => history.ignore(change.commit))
  if (await simulateSave()) return notify('info', 'The simulated save succeeded, so the change stays.')
  run('Revert', () => history.ignore(change.revert))
  notify('error', 'The simulated save failed, so the change was reverted.')
}
