// One person makes a few edits while another makes theirs. The result must not depend on where flushes fall.

import { createHistory } from '@frond/core'
import { deepStrictEqual } from 'node:assert'
import { outline, pairOf, sync } from '../support.js'
import { cardsIn, defaults, editsOf, randomOf } from './board.js'

/** Every card with its fields, and every tag. Where two people both change an order, either's may count. */
function resultOf(seed: number, isFlushing: boolean, log?: string[]): string[] {
  const random = randomOf(seed)
  const { below, pick } = random
  const peers = pairOf(defaults, {}, pick([1, -1]))
  let names = 0
  for (const { state, link } of peers) {
    const { keeping, removing } = editsOf(state, random, () => `n${names++}`)
    const { undo, redo } = createHistory(state)
    const choices = { ...keeping, ...removing, undo, redo }
    for (let count = 2 + below(4); count > 0; count--) {
      const name = pick(below(5) ? Object.keys(choices) : ['undo'])
      choices[name]()
      log?.push(`${name} ${outline(state)}`)
      if (isFlushing) link.flush()
    }
    log?.push('the other person')
  }
  sync(...peers)
  const { state } = peers[0]
  const cards = cardsIn(state).map(({ card }) =>
    outline([card.id, card.title, card.owner, [...card.tags].sort()]),
  )
  return [...cards, ...state.tags].sort()
}

export function runFlushes(seed: number, log?: string[]): void {
  deepStrictEqual(resultOf(seed, false, log), resultOf(seed, true))
}
