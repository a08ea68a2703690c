import { and, createCollection, createLiveQueryCollection, createTransaction, eq, like } from '@tanstack/db'

/** A collection, and a function that writes to it as a sync engine does. That is its quickest way, with no optimistic layer. */
function syncedCollection(rows, options) {
  let engine
  function write(message) {
    engine.begin()
    engine.write(message)
    engine.commit()
  }
  function sync(given) {
    engine = given
    engine.begin()
    for (const value of rows) engine.write({ type: 'insert', value })
    engine.commit()
    engine.markReady()
  }
  return {
    collection: createCollection({ getKey: (row) => row.id, startSync: true, sync: { sync }, ...options }),
    write,
  }
}

/** As much of an array as a reader needs, without the copy that `toArray` makes. */
const windowOn = (query) => ({
  length: query.size,
  slice(start, end) {
    const rows = []
    for (const row of query.values()) if (rows.push(row) === end) break
    return rows.slice(start)
  },
})

export default {
  client(rows, listener) {
    const onUpdate = async ({ transaction }) =>
      write({ type: 'update', value: transaction.mutations[0].modified })
    const { collection, write } = syncedCollection(rows, { onUpdate })
    const rename = (id, title) => collection.update(id, (draft) => void (draft.title = title))
    collection.subscribeChanges(listener, { includeInitialState: false })
    return {
      rename: (id, title) => rename(id, title).isPersisted.promise,
      // It holds back all pushes while a transaction is being sent, so these are not committed.
      renameUnanswered: (id, title) =>
        createTransaction({ autoCommit: false, mutationFn: async () => {} }).mutate(() => rename(id, title)),
      push: (value) => write({ type: 'update', value }),
      titleOf: (id) => collection.get(id).title,
    }
  },
  board(rows, show) {
    const { collection, write } = syncedCollection(rows)
    let stop
    // A new search text makes a new query, as it does in `useLiveQuery`.
    function search(text) {
      stop?.()
      const query = createLiveQueryCollection({
        startSync: true,
        query: (builder) =>
          builder
            .from({ row: collection })
            .where(({ row }) =>
              text ? and(eq(row.done, false), like(row.title, `%${text}%`)) : eq(row.done, false),
            )
            .orderBy(({ row }) => row.rank),
      })
      const subscription = query.subscribeChanges(() => show(windowOn(query)), { includeInitialState: false })
      show(windowOn(query))
      stop = () => (subscription.unsubscribe(), void query.cleanup())
    }
    search('')
    let last
    return {
      setRank: (id, rank) => write({ type: 'update', value: { ...rows[id], rank } }),
      add: (value) => write({ type: 'insert', value: (last = value) }),
      removeLast: () => write({ type: 'delete', value: last }),
      search,
    }
  },
}
