import { clone, inspect, proxy, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const LENGTH = 20_000

function chain(finish = (link: any) => link) {
  let head = finish({ value: 0 })
  for (let count = 1; count < LENGTH; count++) head = finish({ value: count, next: head })
  return head
}

function tail(link: any) {
  while (link.next) link = link.next
  return link
}

describe('a linked list of 20,000 nodes', () => {
  test('can be read and written at its end', () => {
    const list = proxy(chain())
    const values = resultsOf(() => tail(list).value)
    tail(list).value = 1
    expect(values).toEqual([0, 1])
    expect(tail(toRaw(list)).value).toBe(1)
  })

  test('has snapshots and clones', () => {
    const list = proxy(chain())
    const before = snapshot(list)
    tail(list).value = 1
    expect([before, snapshot(list), clone(list), clone(before)].map((head) => tail(head).value)).toEqual([
      0, 1, 1, 0,
    ])
  })

  test('can arrive, change and leave under a subscriber', () => {
    const state = proxy<any>({})
    const changes = changesOf(state)
    state.list = chain()
    tail(state.list).value = 1
    expect(inspect(state).listeners).toBe(1)
    delete state.list
    expect(changes.map(({ path }) => path.length)).toEqual([1, LENGTH + 1, 1])
    expect([tail(changes[0].value).value, tail(changes[2].previous).value]).toEqual([0, 1])
  })

  test('can be frozen input', () => {
    const list = proxy(chain(Object.freeze))
    tail(list).value = 1
    expect(tail(snapshot(list)).value).toBe(1)
  })

  test('can end in a store', () => {
    const [head, end, state] = [chain(), proxy({ value: -1 }), proxy<any>({})]
    tail(head).next = end
    state.list = head
    expect(tail(state.list) === end).toBe(true)
  })

  test('can end in a getter', () => {
    const [head, outside] = [chain(), proxy({ value: 1 })]
    tail(head).next = {
      get value() {
        return outside.value
      },
    }
    const list = proxy(head)
    snapshot(list)
    outside.value = 2
    expect(tail(snapshot(list)).value).toBe(2)
  })

  test('can be linked both ways', () => {
    const head = chain()
    for (let link = head; link.next; link = link.next) link.next.previous = link
    const list = proxy(head)
    const changes = changesOf(list)
    snapshot(list)
    tail(list).value = 1
    expect(changes.map(({ path }) => path.length)).toEqual([LENGTH])
    expect(tail(snapshot(list)).previous.next.value).toBe(1)
  })
})

test('folders that point back to their parents have snapshots, clones and subscribers', () => {
  const root = proxy<any>({ name: 'root', children: [] })
  const changes = changesOf(root)
  for (const name of ['docs', 'src']) root.children.push({ name, parent: root, children: [] })
  const before = snapshot(root)
  root.children[1].name = 'lib'
  expect(brief(changes)).toEqual(['add children.0', 'add children.1', 'replace children.1.name'])
  for (const copy of [before, snapshot(root), clone(root)]) expect(copy.children[0].parent).toBe(copy)
  expect([before, snapshot(root)].map((copy) => copy.children[1].name)).toEqual(['src', 'lib'])
})
