// Nothing here needs a DOM, since Hermes has none.
import { proxy } from '@frond/core'
import * as frondReact from '@frond/react'
import * as frondVue from '@frond/vue'
import { createElement } from 'react'
import { create } from 'react-test-renderer'
import { effectScope, nextTick, watchEffect } from 'vue'
import { idsOf, nextTask, rows, until } from './helpers.js'

// React's test renderer expects Node's name for it.
globalThis.global = globalThis

export async function react() {
  const { observer, useLocalStore, usePath, usePromise, useSelector, useSnapshot } = frondReact
  const state = proxy({ rows: rows(1), name: 'Ada', unread: 0, answer: Promise.resolve(42) })
  let rename
  let listRenders = 0
  function List() {
    listRenders++
    return idsOf(useSnapshot(state).rows)
  }
  function Details() {
    const [name, setName] = usePath(state, 'name')
    rename = setName
    const local = useSnapshot(useLocalStore({ unit: 'rows' }))
    return [
      name,
      useSelector(() => state.rows.length),
      local.unit,
      usePromise(() => state.answer).value,
    ].join(' ')
  }
  const Name = observer(() => state.name)
  const app = create([List, Name, Details].map((type, key) => createElement(type, { key })))
  const shown = () => String(app.toJSON())
  await until(() => shown().includes('42'))
  const seen = [shown()]
  state.unread++
  await nextTask()
  state.rows.push({ id: 2 })
  rename('Grace')
  await until(() => /^1 2,Grace,Grace 2/.test(shown()))
  seen.push(shown())
  app.unmount()
  return { seen, listRenders }
}

export async function vue() {
  const { usePath, useSelector, useStore } = frondVue
  const state = proxy({ rows: rows(1), name: 'Ada', unread: 0 })
  const seen = []
  const scope = effectScope()
  const name = scope.run(() => {
    const [store, name, count] = [
      useStore(state),
      usePath(state, 'name'),
      useSelector(() => state.rows.length),
    ]
    watchEffect(() => seen.push(`${idsOf(store.rows)},${name.value} ${count.value}`))
    return name
  })
  state.unread++
  await nextTick()
  state.rows.push({ id: 2 })
  name.value = 'Grace'
  await nextTick()
  scope.stop()
  return seen
}
