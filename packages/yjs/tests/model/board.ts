// The state that the model's peers share, and the edits that they choose from.

import { batch, transaction } from '@frond/core'
import { throws } from 'node:assert'

export interface Card {
  id: string
  title: string
  tags: string[]
  owner: { name: string; rank: number }
  children: Card[]
}

const card = (id: string, ...children: Card[]): Card => ({
  id,
  title: id,
  tags: [`${id}.1`, `${id}.2`],
  owner: { name: id, rank: 0 },
  children,
})

export const options = { text: ['notes', 'todo.*.title'] }

export const defaults = () => ({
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
export type State = ReturnType<typeof defaults>

export function randomOf(seed: number) {
  let state = Math.imul(seed, 2654435761)
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
  return { below, pick: <T>(items: T[]) => items[below(items.length)] }
}

/** Every card, with the card that it is under and the way to take it out. `selected` is a second reference. */
export function cardsIn(state: State) {
  const found: { card: Card; parent?: Card; remove(): unknown }[] = []
  const add = (card: Card, remove: () => unknown, parent?: Card) => {
    if (found.push({ card, parent, remove }) > 1000) throw new Error('A card is inside itself')
    addList(card.children, card)
  }
  const addList = (list: Card[], parent?: Card) =>
    list?.forEach((card) => add(card, () => list.splice(list.indexOf(card), 1), parent))
  ;[state.todo, state.done].forEach((list) => addList(list))
  for (const [key, card] of Object.entries(state.byId)) add(card, () => delete state.byId[key])
  for (const [key, card] of state.map) add(card, () => state.map.delete(key))
  for (const card of state.set) add(card, () => state.set.delete(card))
  return found
}

export const isWhole = (state: State): boolean =>
  cardsIn(state).every(
    ({ card }) =>
      [card, card.owner ?? {}].flatMap((part) => Object.keys(part).sort()).join() ===
      'children,id,owner,tags,title,name,rank',
  )

const isUnder = (card: Card, top: Card): boolean =>
  card === top || top.children.some((child) => isUnder(card, child))

export function editsOf(state: State, { below, pick }: ReturnType<typeof randomOf>, fresh: () => string) {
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
  const onCard =
    (edit: (card: Card) => unknown) =>
    (found = anyCard()) =>
      found && edit(found.card)
  /** Copies a card and all that is above it, as immutable code does. */
  const onCopy = (edit: (card: Card) => Card) => () => {
    const [key, target] = [pick(['todo', 'done'] as const), anyCard()?.card]
    const update = (list: Card[]): Card[] =>
      list.map((card) =>
        card === target
          ? edit(card)
          : isUnder(target, card)
            ? { ...card, children: update(card.children) }
            : card,
      )
    if (target && !state.selected) state[key] = update(state[key])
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
    tagCard: onCard(({ tags }) => tags.splice(below(tags.length + 1), 0, fresh())),
    tagCardByCopy: onCard((card) => (card.tags = [...card.tags, fresh()])),
    swapCardTags: onCard(({ tags }) => swap(tags)),
    renameOwner: onCard(({ owner }) => (owner.name = fresh())),
    rankOwnerByCopy: onCard((card) => (card.owner = { ...card.owner, rank: below(9) })),
    renameByCopy: onCopy((card) => ({ ...card, title: fresh() })),
    tagByCopy: onCopy((card) => ({ ...card, tags: [...card.tags, fresh()], owner: { ...card.owner } })),
    addByCopy: onCopy((parent) => ({ ...parent, children: [...parent.children, card(fresh())] })),
    fail: () =>
      throws(
        () =>
          transaction(() => {
            move()
            throw new Error('Refused')
          }),
        /Refused/,
      ),
  }
  const removing = {
    remove: () => anyCard()?.remove(),
    filter: onList((list, assign) => assign(list.filter(() => below(3)))),
    untagCard: onCard(({ tags }) => tags.splice(below(tags.length), 1)),
    untagByCopy: onCopy((card) => ({ ...card, tags: card.tags.filter(() => below(2)) })),
    untag: () => state.tags.splice(below(state.tags.length), 1),
  }
  const selecting = { select: () => (state.selected = below(3) ? (anyCard()?.card ?? null) : null) }
  const duplicating = {
    duplicate: onCard((card) => put({ ...card, id: `${fresh()} like ${card.id}`, children: [] })),
  }
  return { keeping, removing, selecting, duplicating }
}
