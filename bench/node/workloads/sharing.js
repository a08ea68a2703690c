import { doneAfter, idsAfter, makeState, range } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { summarize } from '../../shared/sample.js'
import { rotate, toggle } from '../libraries/plain.js'

const WARM_UP_STEPS = 5000

/** Both libraries write to the document in a microtask. */
async function settle() {
  await null
  await null
}

/** A store whose rows have gone into its document. */
async function host({ Y, share }, rows) {
  const doc = new Y.Doc()
  const state = share(doc)
  state.todos = makeState(rows).todos
  await settle()
  return { doc, state }
}

function join({ Y, share }, update) {
  const doc = new Y.Doc()
  Y.applyUpdate(doc, update)
  return { doc, state: share(doc) }
}

/** Times `edit` until it is in the sender's document, or else only the receiver's work. Either way it must arrive. */
const editing = (edit, check, isRemote) => (library, rows) => {
  const { Y } = library
  const updates = []
  let sender, receiver
  let sent = 0
  const receive = (count) => updates.splice(0, count).forEach((update) => Y.applyUpdate(receiver.doc, update))
  async function send() {
    edit(sender.state, sent++ % rows)
    await settle()
  }
  return {
    maxBatch: 256,
    async prepare(batch) {
      if (!sender) {
        sender = await host(library, rows)
        receiver = join(library, Y.encodeStateAsUpdate(sender.doc))
        sender.doc.on('update', (update) => updates.push(update))
        // Joining has used up the time for the warm-up, and left garbage.
        for (let step = 0; edit === toggle && step < WARM_UP_STEPS; step++) {
          await send()
          receive(1)
        }
        globalThis.gc()
      }
      for (let step = 0; isRemote && step < batch; step++) await send()
    },
    run: isRemote ? () => (receive(1), settle()) : send,
    check() {
      receive(Infinity)
      check(receiver.state, rows, sent)
    },
  }
}

const column = (state, rows, key) => range(rows).map((i) => state.todos[i][key])
const checkToggles = (state, rows, steps) =>
  expectEqual('done', column(state, rows, 'done'), doneAfter(rows, steps))
const checkOrder = (state, rows, steps) =>
  expectEqual('ids', column(state, rows, 'id'), idsAfter(rows, steps))

export const sharing = {
  id: 'sharing',
  title: 'Sharing through Yjs',
  sizes: [10_000, 1000, 100_000],
  libraries: ['frond', 'valtio-yjs'],
  frondFile: 'frond-yjs',
  workloads: [
    {
      id: 'shared-local',
      title: 'Write a field, into the document',
      setup: editing(toggle, checkToggles, false),
    },
    {
      id: 'shared-remote',
      title: "Take in another peer's write",
      setup: editing(toggle, checkToggles, true),
    },
    {
      id: 'shared-move',
      title: 'Move the first row to the end',
      // valtio-yjs takes time by the square of the rows.
      sizes: [200, 10_000],
      setup: editing(rotate, checkOrder, false),
    },
    {
      id: 'shared-join',
      title: 'Join a document',
      setup(library, rows) {
        let update, joined
        return {
          maxBatch: 1,
          prepare: async () =>
            void (update ??= library.Y.encodeStateAsUpdate((await host(library, rows)).doc)),
          run: () => void (joined = join(library, update)),
          check: () => checkToggles(joined.state, rows, 0),
        }
      },
    },
    {
      id: 'shared-size',
      title: 'Document size a row',
      unit: 'bytes',
      async weigh(library, rows) {
        const update = library.Y.encodeStateAsUpdate((await host(library, rows)).doc)
        checkToggles(join(library, update).state, rows, 0)
        return summarize([update.length / rows])
      },
    },
  ],
}
