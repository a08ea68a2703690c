import type { Awareness } from 'y-protocols/awareness'
import { recall, remember } from './tab.js'

export interface Person {
  name: string
  isYou: boolean
}

const ferns = [
  'Bracken',
  'Hart’s-tongue',
  'Holly',
  'Maidenhair',
  'Moonwort',
  'Ostrich',
  'Polypody',
  'Staghorn',
]
const maxNameLength = 24

/** A tab keeps its name over a reload. */
export function ownName(): string {
  const pick = (choices: number): number => Math.floor(Math.random() * choices)
  const name = recall('name') ?? `${ferns[pick(ferns.length)]} ${10 + pick(90)}`
  remember('name', name)
  return name
}

/** You first. The others say what they like about themselves, so only a short text is taken. */
export function peopleIn(awareness: Awareness): Person[] {
  return Array.from(awareness.getStates(), ([id, { name }]) => ({
    name: (typeof name === 'string' && name.trim().slice(0, maxNameLength)) || 'Guest',
    isYou: id === awareness.clientID,
  })).sort((a, b) => Number(b.isYou) - Number(a.isYou))
}

/** Yjs ignores a presence that it has heard before, so after a reconnection nobody would show for 15 seconds. */
export function meetAgain(awareness: Awareness, name: string): void {
  for (const id of awareness.meta.keys())
    if (!awareness.states.has(id) && id !== awareness.clientID) awareness.meta.delete(id)
  awareness.setLocalState({ name })
}
