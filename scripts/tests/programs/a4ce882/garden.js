// A program for release a4ce882. It stands for what users have written, so it is never edited to make it pass.
import { action, guard, proxy, ref, remove } from '@frond/core'

export class Plant {
  watered = 0

  constructor(id, name) {
    this.id = id
    this.name = name
  }

  get isDry() {
    return this.watered === 0
  }

  water() {
    this.watered++
  }
}

export function createGarden() {
  const garden = proxy({
    owner: { name: 'Ada' },
    plants: [new Plant(1, 'Fern'), new Plant(2, 'Moss')],
    selected: null,
    beds: new Map([['north', new Set(['shade'])]]),
    opened: new Date(0),
    camera: ref({ zoom: 1 }),
    get dry() {
      return this.plants.filter((plant) => plant.isDry).length
    },
  })
  guard(garden, () => {
    if (garden.plants.some((plant) => plant.name === '')) throw new Error('A plant needs a name')
  })
  const sow = action((id, name) => {
    garden.plants.push(new Plant(id, name))
    garden.selected = garden.plants.at(-1)
  }, 'sow')
  return { garden, sow, uproot: (plant) => remove(plant, garden.plants) }
}

export const namesIn = ({ plants }) => plants.map(({ name }) => name).join(' ')
