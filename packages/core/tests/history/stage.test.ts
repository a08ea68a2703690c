import { batch, createHistory, guard, inspect, proxy, snapshot, stage, transaction } from '@frond/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const post = (id: number) => ({ id, likes: 0, caption: '' })
const createFeed = () => proxy({ posts: [post(1), post(2)], liked: new Set<number>() })
const stageLike = (feed: ReturnType<typeof createFeed>, label?) =>
  stage(feed, (draft) => (draft.posts[1].likes++, draft.liked.add(2)), label)

describe('a staged change', () => {
  test('has a preview and patches, and is not made', () => {
    const feed = createFeed()
    const [before, changes, runs] = [snapshot(feed), changesOf(feed), resultsOf(() => feed.posts[1].likes)]
    const { preview, patches, inversePatches } = stageLike(feed)
    expect(preview.posts[1].likes).toBe(1)
    expect(preview.posts[0]).toBe(before.posts[0])
    expect(patches).toEqual([
      { op: 'replace', path: ['posts', 1, 'likes'], value: 1 },
      { op: 'add', path: ['liked', 0], value: 2 },
    ])
    expect(inversePatches).toEqual([
      { op: 'remove', path: ['liked', 0] },
      { op: 'replace', path: ['posts', 1, 'likes'], value: 0 },
    ])
    expect(snapshot(feed)).toBe(before)
    expect([changes, runs, inspect(feed).listeners]).toEqual([[], [0], 1])
  })

  test('shows getters in its preview', () => {
    const state = proxy({
      count: 1,
      get double() {
        return this.count * 2
      },
    })
    expect(stage(state, (draft) => draft.count++).preview.double).toBe(4)
    expect([state.double, snapshot(state).double]).toEqual([2, 2])
  })

  test('is committed once and reverted once, each as one labelled change set', () => {
    const feed = createFeed()
    const sets = changeSetsOf(feed)
    const { commit, revert } = stageLike(feed, { name: 'like', origin: 'me' })
    for (const call of [revert, commit, commit, revert, revert]) call()
    expect(sets.map(brief)).toEqual([
      ['replace posts.1.likes', 'add liked.0'],
      ['remove liked.0', 'replace posts.1.likes'],
    ])
    expect(sets.flat().every(({ action, origin }) => action === 'like' && origin === 'me')).toBe(true)
  })

  test('is reverted alone, after an edit of the same row and an insertion above it', () => {
    const feed = createFeed()
    const like = stageLike(feed)
    like.commit()
    feed.posts[1].caption = 'Ferns'
    feed.posts.unshift(post(0))
    like.revert()
    expect(snapshot(feed)).toEqual({
      posts: [post(0), post(1), { ...post(2), caption: 'Ferns' }],
      liked: new Set(),
    })
  })

  test('leaves alone what has been overwritten since', () => {
    const feed = createFeed()
    const like = stageLike(feed)
    like.commit()
    feed.posts[1].likes = 40
    like.revert()
    expect([feed.posts[1].likes, feed.liked.size]).toEqual([40, 0])
  })

  test('is committed to the same objects after they have moved', () => {
    const feed = createFeed()
    const [like, removal] = [stageLike(feed), stage(feed.posts, (posts) => posts.shift())]
    feed.posts.reverse().unshift(post(3))
    like.commit()
    removal.commit()
    expect(feed.posts).toEqual([post(3), { ...post(2), likes: 1 }])
    removal.revert()
    expect(feed.posts.map(({ id }) => id).sort()).toEqual([1, 2, 3])
  })

  test('can be reverted in any order among others', () => {
    const list = proxy(['a'])
    const additions = ['b', 'c', 'd'].map((item) => {
      const addition = stage(list, (draft) => draft.push(item))
      addition.commit()
      return addition
    })
    additions[0].revert()
    additions[2].revert()
    expect(list).toEqual(['a', 'c'])
  })

  test('keeps two additions that were staged before either was committed', () => {
    const list = proxy([post(1)])
    for (const { commit } of [2, 3].map((id) => stage(list, (draft) => draft.push(post(id))))) commit()
    expect(list.map(({ id }) => id)).toEqual([1, 2, 3])
  })

  test('covers what the recipe wrote to other stores', () => {
    const [feed, stats] = [createFeed(), proxy({ count: 0 })]
    const { patches, commit, revert } = stage(feed, () => stats.count++)
    expect([patches, stats.count, (commit(), stats.count), (revert(), stats.count)]).toEqual([[], 0, 1, 0])
  })

  test('changes nothing if its recipe throws, or is async', () => {
    const feed = createFeed()
    expect(() => stage(feed, () => (feed.posts.pop(), expect.unreachable('No')))).toThrow('No')
    expect(() => stage(feed, async () => feed.posts.pop())).toThrow('async')
    expect([feed.posts.length, inspect(feed).listeners]).toEqual([2, 0])
  })

  test('can be committed again after a failed transaction took its commit back', () => {
    const feed = createFeed()
    const like = stageLike(feed)
    expect(() => transaction(() => (like.commit(), expect.unreachable()))).toThrow()
    like.commit()
    expect(feed.posts[1].likes).toBe(1)
  })

  test('is an undo step only once it is committed', () => {
    const feed = createFeed()
    const history = createHistory(feed)
    const like = stageLike(feed, 'like')
    expect(history.entries).toEqual([])
    like.commit()
    expect(history.entries.map(({ name }) => name)).toEqual(['like'])
  })

  test('is reverted with what a guard made of it', () => {
    const state = proxy({ volume: 5 })
    onTestFinished(guard(state, () => (state.volume = Math.min(state.volume, 10))))
    const { commit, revert } = stage(state, (draft) => (draft.volume = 50))
    expect([(commit(), state.volume), (revert(), state.volume)]).toEqual([10, 5])
  })

  test('is reverted without the other writes of its batch, or the reactions to it', () => {
    const feed = createFeed()
    onTestFinished(guard(feed, () => {}))
    resultsOf(() => feed.liked.size && (feed.posts[0].caption = 'Reaction'))
    const like = stageLike(feed)
    like.commit()
    like.revert()
    batch(() => (like.commit(), (feed.posts[1].caption = 'Batch')))
    like.revert()
    expect(feed.posts.map(({ likes, caption }) => `${likes} ${caption}`)).toEqual(['0 Reaction', '0 Batch'])
  })
})

describe('staged changes that overlap', () => {
  const commitAll = (state: object, recipes) =>
    recipes.map((recipe) => {
      const change = stage(state, recipe)
      change.commit()
      return change
    })
  const create = () =>
    proxy({
      count: 0,
      isOn: false,
      tags: new Set(['a']),
      scores: [5, 6],
      posts: [post(1)],
      columns: [[post(7), post(8)], [], [], []],
    })
  const moveOn =
    (from: number) =>
    ({ columns }) =>
      columns[from + 1].push(columns[from].shift())
  const recipes = {
    'a card': [0, 1, 2].map(moveOn),
    'a counter': Array(3).fill((state) => (state.count++, state.count++)),
    'a switch': Array(3).fill((state) => (state.isOn = !state.isOn)),
    'a member': Array(3).fill(({ tags }) => tags.delete('a') || tags.add('a')),
    'a number in an array': Array(3).fill(({ scores }) => (scores[1] += 10)),
    'a row': [
      ({ posts }) => posts.push(post(2)),
      ({ posts }) => posts.reverse(),
      ({ posts }) => posts.shift(),
    ],
    'a whole list': [
      ({ posts }) => posts.push(post(2)),
      ({ posts }) => posts[1].likes++,
      ({ posts }) => posts.splice(0),
    ],
  }

  describe.each(Object.entries(recipes))('on %s', (_, steps) => {
    test.each(['012', '021', '102', '120', '201', '210'])(
      'leave no trace when reverted in the order %s',
      (order) => {
        const state = create()
        const before = snapshot(state)
        const changes = commitAll(state, steps)
        for (const index of order) changes[index].revert()
        expect(snapshot(state)).toEqual(before)
      },
    )
  })

  test('keep the later one when only the earlier is reverted, even if the value has come round again', () => {
    const state = create()
    const [first] = commitAll(state, recipes['a switch'])
    first.revert()
    expect(state.isOn).toBe(true)
  })

  test('leave a card in one column when only its first move is reverted', () => {
    const state = create()
    commitAll(state, recipes['a card'])[0].revert()
    expect(state.columns).toEqual([[post(8)], [], [], [post(7)]])
  })

  test('go back to the earlier one if its revert was rolled back', () => {
    const state = create()
    const [first, second] = commitAll(state, recipes['a counter'].slice(1))
    expect(() => transaction(() => (first.revert(), expect.unreachable()))).toThrow()
    second.revert()
    expect(state.count).toBe(2)
  })

  test('go back to a write that came between them', () => {
    const state = create()
    const [first] = commitAll(state, [() => (state.count = 1)])
    state.count = 7
    const [second] = commitAll(state, [() => (state.count = 8)])
    first.revert()
    second.revert()
    expect(state.count).toBe(7)
  })
})

describe('a Map of class instances', () => {
  class Task {
    done = false
    title: string
    constructor(title: string) {
      this.title = title
    }
    finish() {
      this.done = true
    }
  }

  const createTasks = () => proxy(new Map(['a', 'b', 'c'].map((id) => [id, new Task(id)])))

  test.each([
    ['add', (tasks) => tasks.set('d', new Task('d')), ['add d']],
    ['update', (tasks) => (tasks.get('b').title = 'B'), ['replace b.title']],
    [
      'update many',
      (tasks) => tasks.forEach((task) => task.finish()),
      ['a', 'b', 'c'].map((id) => `replace ${id}.done`),
    ],
    ['remove', (tasks) => tasks.delete('a'), ['remove a']],
  ])('can preview, commit and revert an %s, and a guard sees the item and field', (_, recipe, expected) => {
    const tasks = createTasks()
    const [before, instances, seen] = [snapshot(tasks), [...tasks.values()], [] as string[][]]
    onTestFinished(guard(tasks, (changes) => seen.push(brief(changes))))
    const change = stage(tasks, recipe)
    expect([brief(change.patches), seen]).toEqual([expected, []])
    change.commit()
    expect([snapshot(tasks), seen]).toEqual([change.preview, [expected]])
    expect([...tasks.values()].every((task) => task instanceof Task)).toBe(true)
    change.revert()
    expect([...snapshot(tasks)]).toEqual([...before])
    expect([...tasks.values()].every((task, at) => task === instances[at])).toBe(true)
  })
})
