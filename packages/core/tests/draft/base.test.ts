import { applyPatches, isDraft, original, produce, produceWithPatches, proxy, ref } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'

const createBase = () => ({ form: { name: 'a', tags: ['x'] }, rows: [{ id: 0 }, { id: 1 }], other: { n: 0 } })

describe.each([
  ['a new base', createBase],
  ['an earlier result', () => produce(createBase(), (d) => void [d.other.n++, d.form.tags.push('y')])],
])('on %s', (_, create) => {
  test.each([
    ['original of the root', (draft) => original(draft).form],
    ['original of the part', (draft) => original(draft.form)],
    ['the base itself', (_, base) => base.form],
  ])('assigning %s takes back the writes', (_, oldForm) => {
    const base = create()
    const next = produce(base, (draft) => {
      draft.form.name = 'b'
      draft.form.tags.push('z')
      draft.form = oldForm(draft, base)
      expect(draft.form.name).toBe('a')
    })
    expect(next).toBe(base)
  })

  test('an original that is put elsewhere, also inside a new object, does not follow later writes', () => {
    const base = create()
    const next = produce(base, (draft) => {
      draft.backup = original(draft).form
      draft.undo = [{ ...original(draft).form }]
      draft.form.name = 'b'
      draft.form.tags.length = 0
      expect(draft.undo[0].tags).toEqual(base.form.tags)
    })
    expect([next.backup === base.form, next.undo[0].tags === base.form.tags]).toEqual([true, true])
    expect(next.form).toEqual({ name: 'b', tags: [] })
  })

  test('an original can be edited as a copy, and put back again', () => {
    const base = create()
    const next = produce(base, (draft) => {
      draft.rows.push(original(draft.rows[0]))
      draft.rows[2].id = 2
      draft.rows.push(original(draft.rows[0]))
    })
    expect([next.rows.map(({ id }) => id), base.rows[0].id]).toEqual([[0, 1, 2, 0], 0])
  })

  test('nested recipes share what neither has changed', () => {
    const base = create()
    const next = produce(base, (draft) => {
      draft.rows[0].id = 5
      draft.rows = produce(draft.rows, (rows) => void rows.push({ id: 2 }))
      draft.form = produce(draft.form, (form) => void (form.name = 'b'))
      draft.other = produce({ ...draft }, () => {}).other
    })
    expect(next.rows.map(({ id }) => id)).toEqual([5, 1, 2])
    expect(next.rows[1]).toBe(base.rows[1])
    expect(next.form.tags).toBe(base.form.tags)
    expect(next.other).toBe(base.other)
  })

  test("a nested recipe leaves the outer draft alone, and its patches start from that draft's state", () => {
    const next = produce(create(), (draft) => {
      draft.form.name = 'b'
      const [, , inverse] = produceWithPatches(draft.form, (form) => void (form.name = 'c'))
      expect(inverse).toEqual([{ op: 'replace', path: ['name'], value: 'b' }])
      draft.form.name += '!'
    })
    expect(next.form.name).toBe('b!')
  })

  test('an array keeps its other properties', () => {
    const first = produce(create(), (draft) => void (draft.rows.total = 2))
    expect(produce(first, (draft) => void draft.rows[0].id++).rows.total).toBe(2)
  })

  test('a new list that is filled after a nested recipe keeps no draft', () => {
    const base = create()
    const next = produce(base, (draft) => {
      const list = (draft.list = [])
      produce(draft, () => {})
      list.push(draft.other)
    })
    expect([isDraft(next.list[0]), next.list[0] === base.other]).toEqual([false, true])
  })

  test('an array finds a store that was put into it', () => {
    const store = proxy({ id: 2 })
    produce(create(), ({ rows }) => {
      rows.push(store)
      expect(rows.indexOf(store)).toBe(2)
    })
  })
})

describe('an arrow-function field', () => {
  class Cart {
    items = ['fern']
    add = (item: string) => this.items.push(item)
    count = () => this.items.length
  }

  test('that writes is refused with the cause, and every state stays as it was', () => {
    const base = { cart: new Cart() }
    const second = produce(base, (draft) => void draft.cart.items.push('moss'))
    for (const state of [base, second]) {
      expect(() => produce(state, (draft) => draft.cart.add('ivy'))).toThrow(/Cart.*arrow-function/)
    }
    expect([base.cart.items, second.cart.items]).toEqual([['fern'], ['fern', 'moss']])
  })

  test('that only reads can be called', () => {
    expect(produce({ cart: new Cart(), n: 0 }, (draft) => (draft.n = draft.cart.count())).n).toBe(1)
  })
})

describe('an instance with private members', () => {
  class Account {
    #balance = 1
    #log: number[] = []
    notes = ['new']
    owner = 'Ada'
    get balance() {
      return this.#balance + this.#log.length
    }
    set balance(value) {
      this.#balance = value
    }
    deposit(amount: number) {
      this.#balance += amount
    }
    record(amount: number) {
      this.#log.push(amount)
    }
    plus(other: Account) {
      return this.#balance + other.#balance
    }
  }

  test.each([
    ['a method', (account) => account.deposit(1)],
    ['a method that writes inside a member', (account) => account.record(1)],
    ['a setter', (account) => (account.balance = 5)],
    ['a public field', (account) => (account.owner = 'Grace')],
    ['the inside of a public field', (account) => account.notes.push('old')],
  ])('cannot be written through %s, as the base or in it', (_, write) => {
    const account = new Account()
    expect(() => produce(account, write)).toThrow(/Account.*#private/)
    expect(() => produce({ account }, (draft) => write(draft.account))).toThrow(/Account.*#private/)
    expect([account.balance, Object.getOwnPropertyDescriptors(account)]).toEqual([
      1,
      Object.getOwnPropertyDescriptors(new Account()),
    ])
    account.deposit(1)
    expect(account.balance).toBe(2)
  })

  test('can be read and passed on as itself, and written if it is a ref', () => {
    const [account, shared] = [new Account(), ref(new Account())]
    const next = produce({ account, shared, sum: 0 }, (draft) => {
      draft.sum = new Account().plus(draft.account)
      draft.shared.deposit(1)
    })
    expect([next.sum, next.account === account, shared.balance]).toEqual([2, true, 2])
  })

  test('is left as it was by patches', () => {
    const account = new Account()
    applyPatches({ account }, [{ op: 'move', from: '/account', path: '/closed' }])
    expect(Object.getOwnPropertyNames(account)).toEqual(['notes', 'owner'])
  })
})

test('a reducer passes its `this` on', () => {
  const counter = {
    step: 2,
    add: produce(function (this: { step: number }, draft: { n: number }) {
      draft.n += this.step
    }),
  }
  expect(counter.add({ n: 1 })).toEqual({ n: 3 })
})

test('a patch listener gets a warning that names produceWithPatches', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  produce({ n: 0 }, (draft) => draft.n++, vi.fn())
  expect(warn.mock.calls).toEqual([[expect.stringContaining('produceWithPatches')]])
  warn.mockRestore()
})

test('a state that is replaced by the value of a condition gets a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  expect([produce({ n: 0 }, () => null), produce(1, () => 2), warn.mock.calls]).toEqual([null, 2, []])
  expect(produce({ n: 0 }, (draft) => draft.n > 0 && draft.n--)).toBe(false)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('braces')]])
  warn.mockRestore()
})

test("a Set's member is put back as it was, once", () => {
  const next = produce(new Set([{ n: 0 }]), (draft) => {
    const [old] = original(draft)
    draft.forEach((member) => member.n++)
    draft.clear()
    expect(draft.add(old).add(old).has(old)).toBe(true)
  })
  expect([...next]).toEqual([{ n: 0 }])
})
