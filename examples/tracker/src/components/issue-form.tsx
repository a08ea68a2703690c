import { fork } from '@frond/core'
import { observer } from '@frond/react'
import { useMemo, type SubmitEvent } from 'react'
import { db, outbox } from '../data/db.js'
import { fieldsSchema } from '../data/schema.js'
import type { Issue } from '../data/types.js'

interface Props {
  issue: Issue
  onClose(): void
}

const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal()

export const IssueForm = observer(function IssueForm({ issue, onClose }: Props) {
  // Fields that the user has not touched follow the server's pushes, and are not sent.
  const { draft, dirty, changes } = useMemo(() => fork(issue), [issue])
  const fields = fieldsSchema.partial().safeParse(changes)
  const problem = db.issues.has(issue.id) ? fields.error?.issues[0].message : 'This issue has been deleted.'

  function save(event: SubmitEvent): void {
    event.preventDefault()
    if (!fields.success) return
    outbox.mutate('edit', { id: issue.id, fields: fields.data })
    onClose()
  }

  function toggleLabel(id: string): void {
    const { labelIds } = draft
    if (labelIds.includes(id)) labelIds.splice(labelIds.indexOf(id), 1)
    else labelIds.push(id)
  }

  return (
    <dialog ref={showModal} aria-label="Edit the issue" onClose={onClose}>
      <form onSubmit={save}>
        <label>
          Title <input value={draft.title} onChange={({ target }) => (draft.title = target.value)} />
        </label>
        <label>
          Assignee
          <select
            value={draft.assigneeId ?? ''}
            onChange={({ target }) => (draft.assigneeId = target.value || null)}
          >
            <option value="">Nobody</option>
            {[...db.users.values()].map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <fieldset className="bar">
          <legend>Labels</legend>
          {[...db.labels.values()].map(({ id, name }) => (
            <label key={id}>
              <input type="checkbox" checked={draft.labelIds.includes(id)} onChange={() => toggleLabel(id)} />{' '}
              {name}
            </label>
          ))}
        </fieldset>
        {problem && <p role="alert">{problem}</p>}
        <footer className="bar">
          <button disabled={!dirty || problem !== undefined}>Save</button>
          <button type="button" onClick={onClose}>
            Cancel
          </button>
        </footer>
      </form>
    </dialog>
  )
})
