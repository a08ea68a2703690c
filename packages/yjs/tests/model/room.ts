// Peers make random edits, over a network that delays, reorders, repeats and parts.

import { createHistory, stage, toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { deepStrictEqual, ok } from 'node:assert'
import * as Y from 'yjs'
import { outline, peerOf, send } from '../support.js'
import { defaults, editsOf, isWhole, options, randomOf } from './board.js'
import { Ledger } from './ledger.js'

export interface Kinds {
  removing?: boolean
  selecting?: boolean
  duplicating?: boolean
  undoing?: boolean
}

const STEPS = 50

export function runRoom(seed: number, kinds: Kinds, log?: string[]): void {
  const random = randomOf(seed)
  const { below, pick } = random
  const ledger = new Ledger()
  const inFlight: { to: number; from: number; update: Uint8Array }[] = []
  const size = 3 + below(2)
  const offlineUntil = new Array<number>(size).fill(0)
  const unflushed = new Set<number>()
  let [names, loads] = [0, 0]

  /** Half of the pages wait for their document, which loads at a step of their own choosing. */
  function open(from: number, stored?: Y.Doc) {
    const doc = Object.assign(new Y.Doc(), { clientID: 1 + 100 * below(100) + loads++ })
    doc.on('update', (update, origin) => {
      for (let to = 0; to < size; to++)
        if (origin !== 'network' && to !== from) inFlight.push({ from, to, update })
    })
    let onLoad = () => {}
    const ready = below(2) ? { then: (callback: () => void) => void (onLoad = callback) } : undefined
    const isStoredFirst = below(2)
    if (stored && isStoredFirst) send({ doc: stored }, { doc })
    const peer = peerOf(defaults(), { ...options, ready }, doc)
    if (stored && !isStoredFirst) send({ doc: stored }, { doc })
    return {
      ...peer,
      history: createHistory(peer.state),
      commits: [] as { revert(): unknown }[],
      own: new Set<string>(),
      edits: editsOf(peer.state, random, () => `n${names++}`),
      load() {
        onLoad()
        onLoad = () => {}
      },
    }
  }
  const peers = Array.from({ length: size }, (_, index) => open(index))

  function deliver(step: number): void {
    const index = below(inFlight.length)
    const { from, to, update } = inFlight[index]
    if (offlineUntil[from] > step || offlineUntil[to] > step) return
    if (below(8)) inFlight.splice(index, 1)
    log?.push(`${from} -> ${to}`)
    Y.applyUpdate(peers[to].doc, update, 'network')
  }

  function edit(index: number): void {
    const { state, doc, link, history, commits, edits, own } = peers[index]
    // Yjs applies an update's deletions even while it holds its writes back, so a new card may have yet to be whole.
    if (doc.store.pendingStructs && !isWhole(toRaw(state))) return
    const choices = {
      ...edits.keeping,
      ...(kinds.removing && edits.removing),
      ...(kinds.selecting && edits.selecting),
      ...(kinds.duplicating && edits.duplicating),
    }
    const replays = {
      undo: history.undo,
      redo: history.redo,
      revert: () => commits.splice(below(commits.length), 1)[0]?.revert(),
    }
    const isReplay = kinds.undoing === true && below(4) === 0
    const name = pick(isReplay ? ['undo', 'undo', 'undo', 'redo', 'revert'] : Object.keys(choices))
    const isCommit = kinds.undoing && !isReplay && below(6) === 0
    const commit = () => {
      const change = stage(state, (draft) => void editsAt(draft)[name]())
      change.commit()
      commits.push(change)
    }
    const editsAt = (draft) =>
      Object.assign({}, ...Object.values(editsOf(draft, random, () => `n${names++}`)))
    ledger.noteStep(toRaw(state), isReplay ? replays[name] : isCommit ? commit : choices[name], own, isReplay)
    log?.push(`${index} ${isCommit ? 'commit ' : ''}${name} ${outline(toRaw(state))}`)
    if (below(3) === 0) return void unflushed.add(index)
    const mayChange = unflushed.delete(index) || isReplay || doc.store.pendingStructs !== null
    const written = mayChange ? undefined : outline(toRaw(state))
    link.flush()
    log?.push(`${index} flush`)
    if (written) deepStrictEqual(outline(toRaw(state)), written, 'sending changed the store')
  }

  let index = 0
  for (let step = 0; step < STEPS; step++) {
    // One who has not flushed tends to go on in the same tick.
    if (!unflushed.has(index) || below(3) === 0) index = below(size)
    if (below(6) === 0) peers[index].load()
    if (below(25) === 0) offlineUntil[index] = step + below(STEPS)
    if (below(40) === 0) {
      log?.push(`${index} reload`)
      peers[index].link.dispose()
      peers[index] = open(index, peers[index].doc)
    }
    edit(index)
    const deliveries = unflushed.has(index) && below(2) ? 0 : below(size * 2)
    for (let done = 0; done < deliveries && inFlight.length > 0; done++) deliver(step)
  }
  for (const { link, load } of peers) {
    load()
    link.flush()
  }
  while (inFlight.length > 0) deliver(Infinity)

  const joiner = peerOf(defaults(), options)
  send(peers[0], joiner)
  const end = readShared<ReturnType<typeof defaults>>(peers[0].doc)!
  const text = outline(end)
  log?.push(`end ${text}`)
  for (const [at, { state, errors, link }] of [...peers, joiner].entries()) {
    deepStrictEqual(
      [errors, outline(toRaw(state))],
      [[], text],
      `store ${at} differs: ${errors}${outline(toRaw(state))}`,
    )
    link.dispose()
  }
  ok(isWhole(end), 'a card lacks a field')
  if (!kinds.selecting) ledger.checkNames(end)
}
