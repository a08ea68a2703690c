import {
  action,
  applyPatches,
  clone,
  createHistory,
  fork,
  guard,
  hydrateStore,
  isDraft,
  isProxy,
  keyOf,
  merge,
  original,
  produce,
  produceWithPatches,
  proxy,
  remove,
  restore,
  stage,
  subscribe,
  toJsonPatch,
  toPatches,
  transaction,
  upsert,
} from '@frond/core'
import { readPinned } from '@frond/core/adapter'
import { errorOf, idsOf, rows } from './helpers.js'

export function editing() {
  const state = proxy({ rows: rows(1, 2, 3), user: { name: 'Ada', age: 36 } })
  const third = state.rows[2]
  remove(state.rows[0])
  merge(state, { user: { age: 37 } })
  restore(state.rows, rows(3, 4))
  const copy = clone(state)
  return { copy, isStore: isProxy(copy), keepsRow: state.rows[0] === third }
}

export function transactions() {
  const account = proxy({ balance: 10, log: [] })
  guard(account, () => {
    if (account.balance < 0) throw new Error('overdrawn')
  })
  const withdraw = action((amount) => {
    account.log.push(amount)
    account.balance -= amount
  })
  withdraw(3)
  const refusal = errorOf(() => transaction(() => withdraw(30)))
  return { account, refusal: refusal.message }
}

export function history() {
  const state = proxy({ rows: rows(1), tags: new Set() })
  const history = createHistory(state)
  state.rows.push({ id: 2 })
  history.group(() => {
    state.rows.reverse()
    state.tags.add('x')
  }, 'both')
  history.ignore(() => state.rows.push({ id: 9 }))
  const seen = []
  for (const move of ['undo', 'undo', 'redo']) {
    history[move]()
    seen.push(`${idsOf(state.rows)}, ${state.tags.size} tags`)
  }
  return { seen, canRedo: history.canRedo, names: history.entries.map(({ name }) => name) }
}

export function assignedList() {
  const state = proxy({ rows: rows(1, 2, 3) })
  const history = createHistory(state)
  state.rows = state.rows.filter(({ id }) => id !== 2)
  history.ignore(() => state.rows.push({ id: 9 }))
  history.undo()
  return idsOf(state.rows)
}

export function staging() {
  const state = proxy({ rows: rows(1, 2, 3) })
  const staged = stage(state, (store) => store.rows.splice(1, 1))
  const seen = [idsOf(staged.preview.rows), idsOf(state.rows)]
  staged.commit()
  state.rows.push({ id: 4 })
  seen.push(idsOf(state.rows))
  staged.revert()
  return [...seen, idsOf(state.rows)]
}

export function drafts() {
  const base = { kept: {}, list: [1], byName: new Map([['a', { n: 1 }]]) }
  let inside
  const next = produce(base, (draft) => {
    draft.list.push(2)
    draft.byName.get('a').n++
    inside = [isDraft(draft.list), original(draft).list.length]
  })
  const show = ({ list, byName }) => `${list} ${byName.get('a').n}`
  return { inside, base: show(base), next: show(next), isShared: next.kept === base.kept }
}

export function patches() {
  const [source, mirror] = [proxy({ user: { name: 'Ada' } }), proxy({ user: { name: 'Ada' } })]
  let sent
  subscribe(source, (changes) => (sent = toJsonPatch(toPatches(changes).patches)), { sync: true })
  source.user.name = 'Grace'
  applyPatches(mirror, sent)
  const [next, , inverse] = produceWithPatches({ n: 1 }, (draft) => void draft.n++)
  return { sent, mirror, next, undone: applyPatches(next, inverse) }
}

export function forms() {
  const issues = proxy([{ id: 1, title: 'a', tags: [] }])
  const [form, key] = [fork(issues[0]), keyOf(issues[0])]
  form.draft.tags.push('mine')
  const [issue] = upsert(issues, [{ id: 1, title: 'b', tags: ['theirs'] }, { id: 2 }])
  const { changes } = form
  form.commit()
  return { changes, issues, dirty: form.dirty, keepsKey: keyOf(issue) === key }
}

export function hydration() {
  const state = proxy({ rows: [] })
  hydrateStore(state, { rows: rows(1) })
  state.rows.push({ id: 2 })
  return [readPinned(() => idsOf(state.rows)), idsOf(state.rows)]
}
