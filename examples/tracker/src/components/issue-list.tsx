import { keyOf } from '@frond/core'
import { observer } from '@frond/react'
import { useInfiniteQuery, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { directoryQuery, issuesQuery } from '../data/fetching.js'
import { shownIssues } from '../data/filters.js'
import type { Issue } from '../data/types.js'
import { IssueForm } from './issue-form.js'
import { IssueRow } from './issue-row.js'

export const IssueList = observer(function IssueList() {
  useQuery(directoryQuery)
  const { error, isFetching, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery(issuesQuery)
  // The form is outside the list, so it stays open when its issue leaves the filter.
  const [edited, setEdited] = useState<Issue>()
  return (
    <>
      <ul aria-label="Issues" aria-busy={isFetching}>
        {shownIssues.map((issue) => (
          <IssueRow key={keyOf(issue)} issue={issue} onEdit={setEdited} />
        ))}
      </ul>
      {shownIssues.length === 0 && <p>{isFetching ? 'Loading…' : 'No issues match.'}</p>}
      <footer className="bar">
        <button disabled={!hasNextPage || isFetching} onClick={() => fetchNextPage()}>
          Load more
        </button>
        <button disabled={isFetching} onClick={() => refetch()}>
          Refresh
        </button>
        {error && <span>The list could not be fetched: {error.message}</span>}
      </footer>
      {edited && <IssueForm issue={edited} onClose={() => setEdited(undefined)} />}
    </>
  )
})
