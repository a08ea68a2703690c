import { proxy, snapshot, upsert } from '@frond/core'
import { devtools } from '@frond/core/devtools'
import { createOutbox } from '@frond/core/outbox'
import { deserialize, persist, serialize } from '@frond/core/persist'
import { nextTask } from './helpers.js'

class Point {
  x = 1
}

const classes = { Point }

/** Has the methods of React Native's AsyncStorage. */
function asyncStorage() {
  const texts = new Map()
  return {
    getItem: (key) => nextTask().then(() => texts.get(key) ?? null),
    setItem: (key, text) => nextTask().then(() => void texts.set(key, text)),
    removeItem: (key) => nextTask().then(() => void texts.delete(key)),
  }
}

function roundTrip(realm) {
  const shared = realm.JSON.parse('{ "list": [1] }')
  const byName = new realm.Map([['a', shared]])
  const state = proxy({ shared, byName, tags: new realm.Set('x'), due: new realm.Date(5), at: new Point() })
  const copy = deserialize(serialize(snapshot(state), { classes }), { classes })
  return [
    copy.shared,
    copy.byName.get('a') === copy.shared,
    [...copy.tags],
    +copy.due,
    copy.at instanceof Point,
  ]
}

export const codec = () => roundTrip(globalThis)

export const codecFromAnotherRealm = () => roundTrip(globalThis.otherRealm)

export async function persistence() {
  const errors = []
  const options = {
    key: 'app',
    storage: asyncStorage(),
    exclude: ['token'],
    onError: (e) => errors.push(e.message),
  }
  const first = proxy({ todos: [], tags: new Set(), token: '' })
  const saving = persist(first, options)
  const statuses = [saving.status]
  await saving.ready
  first.todos.push({ id: 1, title: 'Walk' })
  first.tags.add('home')
  first.token = 'secret'
  await saving.flush()
  saving.dispose()

  const second = proxy({ tasks: [], tags: new Set(), token: '' })
  const migrations = { 1: ({ todos, ...rest }) => ({ ...rest, tasks: todos }) }
  const loading = persist(second, { ...options, version: 1, migrations })
  await loading.ready
  statuses.push(loading.status)
  loading.dispose()
  return { statuses, errors, loaded: { ...second, tags: [...second.tags] } }
}

export async function serverData() {
  // React Native has this, and Hermes's command line does not.
  globalThis.AbortController ??= class {
    signal = { aborted: false }
    abort = () => (this.signal.aborted = true)
  }
  const db = proxy({ issues: [] })
  const outbox = createOutbox(db, {
    key: 'outbox',
    storage: asyncStorage(),
    mutations: {
      create: {
        apply: (issue) => void db.issues.push(issue),
        send: () => nextTask().then(() => 2),
        confirm: (id, issue) => outbox.rekey(issue.id, id),
      },
    },
  })
  const reply = outbox.mutate('create', { id: outbox.tempId(), title: 'Mine' })
  outbox.receive(() => upsert(db.issues, [{ id: 1, title: 'Theirs' }]))
  const pending = db.issues.map(outbox.isPending)
  await reply
  outbox.dispose()
  return { pending, issues: db.issues }
}

export async function timeTravel() {
  const states = []
  let receive
  const connection = {
    init: (state) => states.push(JSON.stringify(state)),
    send: (_action, state) => states.push(JSON.stringify(state)),
    subscribe: (listener) => (receive = listener),
    unsubscribe() {},
    error: (text) => states.push(text),
  }
  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = { connect: () => connection }
  const state = proxy({ count: 0 })
  const stop = devtools(state)
  state.count++
  await nextTask()
  receive({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: states[0] })
  stop()
  return { states, state }
}
