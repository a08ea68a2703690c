import { setTimeout } from 'node:timers/promises'

const ferns = {
  id: 'ferns',
  title: 'Ferns',
  plants: [
    { id: 'maidenhair', name: 'Maidenhair', note: 'Fine fronds on black stems', price: 14 },
    { id: 'staghorn', name: 'Staghorn', note: 'Hangs on a wall', price: 32 },
    { id: 'birds-nest', name: 'Bird’s nest', note: 'Happy in a bathroom', price: 18 },
  ],
}

const mosses = {
  id: 'mosses',
  title: 'Mosses',
  plants: [
    { id: 'cushion', name: 'Cushion moss', note: 'Grows in soft mounds', price: 6 },
    { id: 'haircap', name: 'Haircap', note: 'A forest in a jar', price: 8 },
    { id: 'sphagnum', name: 'Sphagnum', note: 'Holds water for weeks', price: 5 },
  ],
}

/** Stands in for a database. */
export async function findShelf(id: unknown) {
  await setTimeout(20)
  return id === mosses.id ? mosses : ferns
}
