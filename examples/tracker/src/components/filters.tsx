import { observer } from '@frond/react'
import { db } from '../data/db.js'
import { filters } from '../data/filters.js'

export const Filters = observer(function Filters() {
  return (
    <search className="bar">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={filters.search}
        onChange={({ target }) => (filters.search = target.value)}
      />
      <select
        aria-label="Status"
        value={filters.status}
        onChange={({ target }) => (filters.status = target.value)}
      >
        <option value="open">Open</option>
        <option value="closed">Closed</option>
        <option value="all">Open or closed</option>
      </select>
      <select
        aria-label="Label"
        value={filters.label}
        onChange={({ target }) => (filters.label = target.value)}
      >
        <option value="">Any label</option>
        {[...db.labels.values()].map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </search>
  )
})
