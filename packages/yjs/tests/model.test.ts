// Peers make random edits, over a network that delays, reorders and repeats. A failure prints its seed and its script.

import { batch, createHistory, toRaw, transaction } from '@frond/core'
import { readShared } from '@frond/yjs'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { outline, peerOf } from './support.js'

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1)
const RUNS = Number(process.env.FUZZ_RUNS ?? 40)

interface Card {
  id: string
  title: string
  children: Card[]
}

const card = (id: string, ...children: Card[]): Card => ({ id, title: id, children })

const defaults = () => ({
  todo: [card('a', card('b')), card('c'), card('d')],
  done: [card('e')],
  byId: { f: card('f') } as Record<string, Card>,
  map: new Map([['g', card('g')]]),
  set: new Set([card('h')]),
  selected: null as Card | null,
  tags: ['t', 'u', 'v'],
  flags: new Set<number>(),
  settings: { size: 0, since: new Date(0) } as Record<string, unknown>,
  notes: 'notes',
})
type State = ReturnType<typeof defaults>

function randomOf(seed: number) {
  let state = Math.imul(seed, 2654435761)
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
  return { below, pick: <T>(items: T[]) => items[below(items.length)] }
}

/** Every card, with the card that it is under and the way to take it out. `selected` is a second reference. */
function cardsIn(state: State) {
  const found: { card: Card; parent?: Card; remove(): unknown }[] = []
  const add = (card: Card, remove: () => unknown, parent?: Card) => {
    if (found.push({ card, parent, remove }) > 1000) throw new Error('A card is inside itself')
    addList(card.children, card)
  }
  const addList = (list: Card[], parent?: Card) =>
    list.forEach((card) => add(card, () => list.splice(list.indexOf(card), 1), parent))
  ;[state.todo, state.done].forEach((list) => addList(list))
  for (const [key, card] of Object.entries(state.byId)) add(card, () => delete state.byId[key])
  for (const [key, card] of state.map) add(card, () => state.map.delete(key))
  for (const card of state.set) add(card, () => state.set.delete(card))
  return found
}

const isUnder = (card: Card, top: Card): boolean =>
  card === top || top.children.some((child) => isUnder(card, child))

function editsOf(state: State, { below, pick }: ReturnType<typeof randomOf>, fresh: () => string) {
  const anyCard = () => pick(cardsIn(state))
  const anyList = (): [object, string] => {
    const holder = below(2) ? anyCard()?.card : undefined
    return holder ? [holder, 'children'] : [state, pick(['todo', 'done'])]
  }
  const put = (card: Card) => {
    const [holder, key] = anyList()
    const list = isUnder(holder as Card, card) ? state.todo : holder[key]
    pick([
      () => list.splice(below(list.length + 1), 0, card),
      () => list.push(card),
      () => (list === holder[key] ? (holder[key] = [...list, card]) : list.unshift(card)),
      () =>
        pick([
          () => (state.byId[card.id] = card),
          () => state.map.set(card.id, card),
          () => state.set.add(card),
        ])(),
    ])()
  }
  const onList = (edit: (list: Card[], assign: (next: Card[]) => void) => unknown) => () => {
    const [holder, key] = anyList()
    edit(holder[key], (next) => (holder[key] = next))
  }
  const swap = (list: unknown[], [i, j] = [below(list.length), below(list.length)]) =>
    list.length > 0 && batch(() => ([list[i], list[j]] = [list[j], list[i]]))
  const move = (found = anyCard(), edit = false) => {
    found?.remove()
    if (found && edit) found.card.title = fresh()
    if (found) put(found.card)
  }
  const keeping = {
    add: () => put(below(4) ? card(fresh()) : card(fresh(), card(fresh()))),
    rename: (found = anyCard()) => found && (found.card.title = fresh()),
    move: () => batch(move),
    moveAndRename: () => batch(() => move(anyCard(), true)),
    moveCopy([from, to] = below(2) ? ['todo', 'done'] : ['done', 'todo']) {
      if (state.selected || state[from].length === 0) return
      const moved = state[from][below(state[from].length)]
      batch(() => {
        state[to] = [...state[to], { ...moved, title: fresh() }]
        state[from] = state[from].filter((card) => card !== moved)
      })
    },
    swap: onList((list) => swap(list)),
    reverse: onList((list) => list.reverse()),
    sort: onList((list, assign) => assign([...list].sort((a, b) => a.title.localeCompare(b.title)))),
    copy: onList((list, assign) => state.selected || assign(list.map((card) => ({ ...card })))),
    spread: () =>
      pick([() => (state.byId = { ...state.byId }), () => (state.map = new Map([...state.map].reverse()))])(),
    tag: () => state.tags.splice(below(state.tags.length + 1), 0, fresh()),
    swapTags: () => swap(state.tags),
    sortTags: () => (state.tags = [...state.tags].sort()),
    flag: (flag = below(4)) => state.flags.delete(flag) || state.flags.add(flag),
    set: () =>
      (state.settings[pick(['size', 'x', 'y', '7'])] = pick([
        1,
        undefined,
        2n,
        new Date(5),
        [fresh()],
        { z: 1 },
      ])),
    unset: () => delete state.settings[pick(['size', 'x', 'y', '7'])],
    respread: () => (state.settings = { ...state.settings, size: below(9) }),
    type: (at = below(state.notes.length + 1)) =>
      (state.notes = state.notes.slice(0, at) + fresh() + state.notes.slice(at + below(3))),
    fail: () =>
      expect(() =>
        transaction(() => {
          move()
          throw new Error('Refused')
        }),
      ).toThrow('Refused'),
  }
  const removing = {
    remove: () => anyCard()?.remove(),
    filter: onList((list, assign) => assign(list.filter(() => below(3)))),
    untag: () => state.tags.splice(below(state.tags.length), 1),
  }
  const selecting = { select: () => (state.selected = below(3) ? (anyCard()?.card ?? null) : null) }
  return { keeping, removing, selecting }
}

interface Kinds {
  removing?: boolean
  selecting?: boolean
  undoing?: boolean
}

function run(seed: number, kinds: Kinds, log: string[]) {
  const random = randomOf(seed)
  const { below, pick } = random
  let count = 0
  const inFlight: { to: number; from: number; update: Uint8Array }[] = []
  const size = 3 + below(3)
  const peers = Array.from({ length: size }, (_, from) => {
    const doc = Object.assign(new Y.Doc(), { clientID: 1 + from + size * below(100) })
    doc.on('update', (update, origin) => {
      for (let to = 0; to < size; to++)
        if (origin !== 'network' && to !== from) inFlight.push({ from, to, update })
    })
    const peer = peerOf(defaults(), { text: ['notes', 'todo.*.title'] }, doc)
    return {
      ...peer,
      history: createHistory(peer.state),
      /** What this peer has added or removed. An undo or a redo may remove nothing else. */
      own: new Set<string>(),
      edits: editsOf(peer.state, random, () => `n${count++}`),
    }
  })
  const deliver = (index: number, isRepeated = false) => {
    const { from, to, update } = isRepeated ? inFlight[index] : inFlight.splice(index, 1)[0]
    log.push(`${from} -> ${to}`)
    Y.applyUpdate(peers[to].doc, update, 'network')
  }

  /** Every card and tag that there has been, with the cards that it has been under, and those that someone removed. */
  const parents = new Map<string, Set<string>>()
  const removed = new Set<string>()
  function survey(state: State) {
    const cards = cardsIn(toRaw(state))
    const names = [...cards.map(({ card }) => card.id), ...state.tags]
    for (const name of names) parents.set(name, parents.get(name) ?? new Set())
    for (const { card, parent } of cards) if (parent) parents.get(card.id)!.add(parent.id)
    return names
  }

  for (let step = 0; step < 50; step++) {
    const index = below(size)
    const { state, doc, link, history, edits, own } = peers[index]
    const choices = {
      ...edits.keeping,
      ...(kinds.removing && edits.removing),
      ...(kinds.selecting && edits.selecting),
    }
    const undoing = { undo: history.undo, redo: history.redo }
    const [name, edit] =
      kinds.undoing && below(4) === 0 ? Object.entries(undoing)[+!below(3)] : pick(Object.entries(choices))
    const before = survey(state)
    edit()
    const after = survey(state)
    const gone = before.filter((item) => !after.includes(item))
    if (!(name in undoing))
      for (const item of [...gone, ...after.filter((item) => !before.includes(item))]) own.add(item)
    for (const item of gone) if (own.has(item)) removed.add(item)
    const written = outline(toRaw(state))
    log.push(`${index} ${name} ${written}`)
    const isWaiting = doc.store.pendingStructs !== null
    if (name in undoing || below(3)) link.flush()
    if (!(name in undoing) && !isWaiting)
      expect(outline(toRaw(state)), 'sending changed the store').toBe(written)
    for (let times = below(size * 2); times > 0 && inFlight.length > 0; times--)
      deliver(below(inFlight.length), !below(8))
  }
  for (const { link } of peers) link.flush()
  while (inFlight.length > 0) deliver(below(inFlight.length))

  const end = outline(readShared(peers[0].doc))
  log.push(`end ${end}`)
  for (const { state, doc, errors, link } of peers) {
    expect([errors, outline(toRaw(state)), outline(readShared(doc))]).toEqual([[], end, end])
    link.dispose()
  }
  const names = survey(peers[0].state)
  if (kinds.selecting) return
  expect(
    names.filter((name, index) => names.indexOf(name) !== index),
    'doubled',
  ).toEqual([])
  for (const gone of removed) parents.forEach((above, name) => above.has(gone) && removed.add(name))
  expect(
    [...parents.keys()].filter((name) => !names.includes(name) && !removed.has(name)),
    'lost',
  ).toEqual([])
}

test.each<[string, Kinds]>([
  ['edits and moves lose and double nothing', {}],
  ['removals take only what someone removed', { removing: true }],
  ['undo and redo lose and double nothing', { removing: true, undoing: true }],
  ['second references end the same everywhere', { removing: true, undoing: true, selecting: true }],
])(
  '%s',
  (_, kinds) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const log: string[] = []
      try {
        run(seed, kinds, log)
      } catch (cause) {
        throw new Error(`FUZZ_SEED=${seed} fails:\n${log.join('\n')}`, { cause })
      }
    }
  },
  Math.max(60_000, RUNS * 1000),
)
