import { proxy, upsert } from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
import { onTestFinished } from 'vitest'
import { deferred } from '../support/async.js'

const realImmediate = setImmediate

/** Waits for every promise that needs no timer. */
export const settle = () => new Promise((resolve) => realImmediate(resolve))

export const issue = (id: any, title = `Issue ${id}`) => ({ id, title, likes: 0, tags: [] as string[] })

export const newDb = (): any => proxy({ issues: [issue(1), issue(2)], comments: [], selected: undefined })

/** A storage in memory. Without `listsKeys` it has only the three methods that every storage has. */
export function memoryStorage({ listsKeys = true, isAsync = false } = {}) {
  const texts = new Map<string, string>()
  const call = <T>(fn: () => T): any => (isAsync ? Promise.resolve().then(fn) : fn())
  const storage = {
    texts,
    isFull: false,
    getItem: (key: string) => call(() => texts.get(key) ?? null),
    setItem: (key: string, text: string) =>
      call(() => {
        if (storage.isFull) throw new DOMException('The quota has been exceeded.', 'QuotaExceededError')
        texts.set(key, text)
      }),
    removeItem: (key: string) => call(() => void texts.delete(key)),
    ...(listsKeys && {
      listKeys: (prefix: string) => call(() => [...texts.keys()].filter((key) => key.startsWith(prefix))),
    }),
  }
  return storage
}

/** An issue tracker's outbox, whose server is the test. */
export function openTracker({ db = newDb(), mutations = {}, ...options }: any = {}) {
  const sent: any[] = []
  const refusals: any[] = []
  const errors: Error[] = []
  const find = (id: any) => {
    const found = db.issues.find((row: any) => row.id === id)
    if (!found) throw new RangeError(`There is no issue ${id}.`)
    return found
  }
  const definitions: any = {
    create: {
      apply: (row: any) => db.issues.push(row),
      confirm(saved: any, row: any) {
        outbox.rekey(row.id, saved.id)
        upsert(db.issues, [saved])
      },
      inverse: (row: any) => ['remove', row.id],
    },
    remove: {
      apply: (id: any) => db.issues.splice(db.issues.indexOf(find(id)), 1),
      inverse: (id: any) => ['putBack', find(id)],
    },
    putBack: { apply: (row: any) => db.issues.push(row), inverse: (row: any) => ['remove', row.id] },
    rename: {
      apply: ({ id, title }: any) => (find(id).title = title),
      inverse: ({ id }: any) => ['rename', { id, title: find(id).title }],
    },
    like: { apply: (id: any) => find(id).likes++ },
    comment: { apply: (comment: any) => db.comments.push(comment) },
    ...mutations,
  }
  for (const name of Object.keys(definitions)) {
    const send = (input: any, context: any) => {
      const { promise, ...settlers } = deferred()
      sent.push({ name, input, ...context, ...settlers })
      return promise
    }
    definitions[name] = { send, ...definitions[name] }
  }
  const outbox: any = createOutbox(db, {
    mutations: definitions,
    onRefused: (error, mutation) => refusals.push({ ...mutation, error }),
    onError: (error) => errors.push(error),
    ...options,
  })
  onTestFinished(outbox.dispose)

  async function answer(how: 'resolve' | 'reject', value: unknown) {
    await settle()
    sent.at(-1)[how](value)
    await settle()
  }

  return {
    db,
    outbox,
    find,
    sent,
    refusals,
    errors,
    titles: () => db.issues.map((row: any) => row.title),
    accept: (reply?: unknown) => answer('resolve', reply),
    refuse: (error: unknown = new Error('No.')) => answer('reject', error),
  }
}
