// "Tick all and save", against a simulated server.
import { signal, transaction } from '@frond/core'
import { createOutbox, type Outbox } from '@frond/core/outbox'
import { begin } from './command.js'
import { delay } from './delay.js'
import { active, notify, state, type Todo } from './state.js'

/** It is stored while it waits, so later releases must go on reading this shape. */
interface Save {
  ids: string[]
  done: boolean
  /** The switch as it was at the click, so that a reload or another tab gets the same answer. */
  failing: boolean
}

function apply({ ids, done }: Save): void {
  const chosen = new Set(ids)
  for (const todo of state.todos) if (chosen.has(todo.id)) todo.done = done
}

async function send({ failing }: Save): Promise<void> {
  await delay(1500)
  if (failing) throw new Error('The simulated save failed.')
}

const outbox = signal<Outbox<{ save: Save }> | undefined>(undefined)

/** For the visitor's own list. Returns the function that closes it, which must come before `share`. */
export function openOutbox(): () => void {
  const opened = createOutbox(state.todos, {
    key: 'frond-todos-outbox',
    mutations: {
      save: {
        apply,
        send,
        inverse: ({ ids, done }) => ['save', { ids, done: !done, failing: false }],
        confirm: () => notify('info', 'The simulated save succeeded, so the change stays.'),
      },
    },
    onRefused: () => notify('error', 'The simulated save failed, so the change was reverted.'),
    // A storage that fails the outbox fails the todos too, and the page shows that.
    onError: () => {},
  })
  outbox.value = opened
  return () => {
    opened.dispose()
    outbox.value = undefined
  }
}

/** Whatever is written in a room is everybody's at once, so there the ticks wait for the answer. */
async function saveThenApply(save: Save): Promise<void> {
  state.server.saving = true
  try {
    await send(save)
  } catch {
    return notify('error', 'The simulated save failed, so nothing was ticked.')
  } finally {
    state.server.saving = false
  }
  transaction(() => apply(save), 'Save')
  notify('info', 'The simulated save succeeded, so everyone has the ticks.')
}

export function tickAllAndSave(): void {
  const save = { ids: active.map(({ id }) => id), done: true, failing: state.server.failing }
  begin('Tick all')
  void (outbox.value ? outbox.value.mutate('save', save) : saveThenApply(save))
}

export const isSaving = (): boolean => state.server.saving || Boolean(outbox.value?.pending.length)

/** Whether the todo's tick may yet be refused. */
export const awaitsAnswer = (todo: Todo): boolean => outbox.value?.isPending(todo) ?? false
