import { observer } from '@frond/react'
import { db, outbox } from '../data/db.js'
import type { Issue } from '../data/types.js'

interface Props {
  issue: Issue
  onEdit(issue: Issue): void
}

export const IssueRow = observer(function IssueRow({ issue, onEdit }: Props) {
  const { id, number, title, isOpen, assigneeId, labelIds } = issue
  return (
    <li className={outbox.isPending(issue) ? 'pending' : undefined}>
      <input
        type="checkbox"
        aria-label={`Close ${title}`}
        checked={!isOpen}
        onChange={() => outbox.mutate('edit', { id, fields: { isOpen: !isOpen } })}
      />
      <small>{number === undefined ? 'new' : `#${number}`}</small>
      <span className="title">
        {title}{' '}
        {labelIds.map((labelId) => (
          <mark key={labelId}>{db.labels.get(labelId)?.name}</mark>
        ))}
      </span>
      <small>{assigneeId && db.users.get(assigneeId)?.name}</small>
      <button onClick={() => onEdit(issue)}>Edit</button>
      <button onClick={() => outbox.mutate('remove', id)}>Delete</button>
    </li>
  )
})
