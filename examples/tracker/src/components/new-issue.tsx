import { useState, type ReactNode, type SubmitEvent } from 'react'
import { outbox } from '../data/db.js'
import { fieldsSchema } from '../data/schema.js'

export function NewIssue(): ReactNode {
  const [title, setTitle] = useState('')
  const fields = fieldsSchema.safeParse({ title, isOpen: true, assigneeId: null, labelIds: [] })

  function add(event: SubmitEvent): void {
    event.preventDefault()
    if (!fields.success) return
    outbox.mutate('create', { ...fields.data, id: outbox.tempId() })
    setTitle('')
  }

  return (
    <form className="bar" onSubmit={add}>
      <input
        aria-label="New issue"
        placeholder="New issue"
        maxLength={120}
        value={title}
        onChange={({ target }) => setTitle(target.value)}
      />
      <button disabled={!fields.success}>Add</button>
    </form>
  )
}
