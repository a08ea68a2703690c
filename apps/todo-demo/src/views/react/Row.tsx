import { useSelector, useSnapshot } from '@frond/react'
import { memo, useLayoutEffect, useRef } from 'react'
import {
  chooseAttachment,
  chooseDeadline,
  handleEditorBlur,
  handleEditorKey,
  reportUpdate,
} from '../../page/index.js'
import {
  countdown,
  destroy,
  detach,
  draftOf,
  fileSize,
  openEditor,
  overdue,
  toggle,
  type Todo,
} from '../../store/index.js'

export const Row = memo(function Row({ todo }: { todo: Todo }) {
  const { title, done, file } = useSnapshot(todo)
  const timeLeft = useSelector(() => countdown(todo))
  const draftTitle = useSelector(() => draftOf(todo, 'react')?.title)
  const isEditing = draftTitle !== undefined

  const row = useRef<HTMLLIElement>(null)
  useLayoutEffect(() => reportUpdate('react', row.current))

  return (
    <li ref={row} className={[done && 'completed', isEditing && 'editing'].filter(Boolean).join(' ')}>
      <input
        className="toggle"
        type="checkbox"
        aria-label={title}
        checked={done}
        onChange={() => toggle(todo)}
      />
      <label onDoubleClick={() => openEditor(todo, 'react')}>{title}</label>
      <span className="actions">
        <button className="rename" aria-label="Edit" onClick={() => openEditor(todo, 'react')} />
        <button className="schedule" aria-label="Set deadline" onClick={() => chooseDeadline(todo)} />
        <button className="attach" aria-label="Attach file" onClick={() => chooseAttachment(todo)} />
        <button className="destroy" aria-label="Delete" onClick={() => destroy(todo)} />
      </span>
      <button className="grip" aria-label="Move" title="Drag, or press the arrow keys" />
      {timeLeft && (
        <span className={timeLeft === overdue ? 'countdown overdue' : 'countdown'}>{timeLeft}</span>
      )}
      {file && (
        <span className="attachment">
          <b>{file.name}</b> {fileSize(file.size)}
          <button className="detach" aria-label="Remove file" onClick={() => detach(todo)} />
        </span>
      )}
      {isEditing && (
        <input
          className="edit"
          aria-label="Title"
          autoFocus
          value={draftTitle}
          onChange={(event) => (draftOf(todo, 'react')!.title = event.target.value)}
          onKeyDown={(event) => handleEditorKey(event.nativeEvent, todo)}
          onBlur={(event) => handleEditorBlur(event, todo)}
        />
      )}
    </li>
  )
})
