import { observer } from '@frond/react'
import type { ReactNode } from 'react'
import { history, notices, outbox } from '../data/db.js'
import { switches } from '../data/switches.js'
import { Filters } from './filters.js'
import { IssueList } from './issue-list.js'
import { NewIssue } from './new-issue.js'

const Toolbar = observer(function Toolbar() {
  const unsent = outbox.pending.length
  return (
    <header>
      <h1>Tracker</h1>
      <p role="status">{unsent === 0 ? 'All saved' : `${unsent} unsent`}</p>
      <label>
        <input
          type="checkbox"
          checked={switches.isOffline}
          onChange={({ target }) => (switches.isOffline = target.checked)}
        />{' '}
        Offline
      </label>
      <label>
        <input
          type="checkbox"
          checked={switches.isRefusing}
          onChange={({ target }) => (switches.isRefusing = target.checked)}
        />{' '}
        Refuse changes
      </label>
      <button disabled={!history.canUndo} onClick={history.undo}>
        Undo
      </button>
      <button disabled={!history.canRedo} onClick={history.redo}>
        Redo
      </button>
    </header>
  )
})

const Notices = observer(function Notices() {
  return notices.map((notice, index) => (
    <p role="alert" key={index}>
      {notice} <button onClick={() => notices.splice(index, 1)}>Dismiss</button>
    </p>
  ))
})

export function App(): ReactNode {
  return (
    <main>
      <Toolbar />
      <Notices />
      <NewIssue />
      <Filters />
      <IssueList />
    </main>
  )
}
