import type { Snapshot } from '@frond/core'
import { useSnapshot } from '@frond/react'
import {
  createColumnHelper,
  createSortedRowModel,
  rowSortingFeature,
  sortFns,
  tableFeatures,
  useTable,
} from '@tanstack/react-table'
import { keptStore } from '../kept-store.js'
import { show } from '../show.js'

interface Person {
  name: string
  age: number
}

const state = keptStore<{ people: Person[] }>({
  people: [
    { name: 'Grace', age: 85 },
    { name: 'Ada', age: 36 },
  ],
})

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel(), sortFns })
const helper = createColumnHelper<typeof features, Snapshot<Person>>()
const columns = helper.columns([helper.accessor('name', {}), helper.accessor('age', {})])

show(function People() {
  const table = useTable({ features, columns, data: useSnapshot(state).people })
  return (
    <>
      <button onClick={() => table.setSorting([{ id: 'age', desc: false }])}>Sort</button>
      {table.getRowModel().rows.map((row) => (
        <p key={row.id}>
          {row
            .getAllCells()
            .map((cell) => cell.getValue())
            .join(' ')}
        </p>
      ))}
    </>
  )
})
