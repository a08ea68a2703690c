// Notes every card and tag that there has been, and which of them someone has removed, to tell what is lost or doubled.

import { deepStrictEqual } from 'node:assert'
import { cardsIn, type State } from './board.js'

export class Ledger {
  /** The cards that each card or tag has been under. */
  private readonly parents = new Map<string, Set<string>>()
  private readonly removed = new Set<string>()
  /** Cards that have had one list of tags with another. Either may leave that for a copy, and miss what is added. */
  private readonly sharers = new Set<string>()
  private readonly cardIds = new Set<string>()

  /** The names of a state's cards and tags. */
  survey(state: State): Set<string> {
    const names = new Set<string>()
    const add = (name: string, parent?: string) => {
      if (!this.parents.has(name)) this.parents.set(name, new Set())
      if (parent) this.parents.get(name)!.add(parent)
      names.add(name)
    }
    for (const { card, parent } of cardsIn(state)) {
      add(card.id, parent?.id)
      this.cardIds.add(card.id)
      for (const tag of card.tags) add(tag, card.id)
      const original = card.id.indexOf(' like ')
      if (original >= 0) this.sharers.add(card.id).add(card.id.slice(original + ' like '.length))
    }
    for (const tag of state.tags) add(tag)
    return names
  }

  /** `own` is what a peer has added or removed. A replay may remove nothing else. */
  noteStep(state: State, step: () => unknown, own: Set<string>, isReplay: boolean): void {
    const before = this.survey(state)
    step()
    const after = this.survey(state)
    const gone = [...before].filter((name) => !after.has(name))
    if (!isReplay)
      for (const name of [...gone, ...[...after].filter((name) => !before.has(name))]) own.add(name)
    for (const name of gone) if (own.has(name)) this.removed.add(name)
  }

  checkNames(state: State): void {
    const { parents, removed, sharers, cardIds } = this
    const cards = cardsIn(state).map(({ card }) => card)
    for (const list of [cards.map(({ id }) => id), state.tags, ...cards.map(({ tags }) => tags)]) {
      const doubled = list.filter((name, index) => list.indexOf(name) !== index)
      deepStrictEqual(doubled, [], `${doubled} is doubled`)
    }
    const names = this.survey(state)
    for (const gone of removed) parents.forEach((above, name) => above.has(gone) && removed.add(name))
    const isSharedTag = (name: string) =>
      !cardIds.has(name) && [...parents.get(name)!].some((id) => sharers.has(id))
    const lost = [...parents.keys()].filter(
      (name) => !names.has(name) && !removed.has(name) && !isSharedTag(name),
    )
    deepStrictEqual(lost, [], `${lost} is lost`)
  }
}
