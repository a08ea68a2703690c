import { useLocalStore, useSelector, useSnapshot } from '@frond/react'
import { memo, useLayoutEffect, useRef } from 'react'
import { chooseAttachment, chooseDeadline, handleEditorKey, reportUpdate } from '../../page/index.js'
import {
  countdown,
  createEditor,
  destroy,
  detach,
  fileSize,
  overdue,
  toggle,
  type Todo,
} from '../../store/index.js'

export const Row = memo(function Row({ todo }: { todo: Todo }) {
  const { title, done, file } = useSnapshot(todo)
  const timeLeft = useSelector(() => countdown(todo))
  const editor = useLocalStore(createEditor)
  const { isOpen, draft } = useSnapshot(editor)

  const row = useRef<HTMLLIElement>(null)
  useLayoutEffect(() => reportUpdate('react', row.current))

  return (
    <li ref={row} className={[done && 'completed', isOpen && 'editing'].filter(Boolean).join(' ')}>
      <input
        className="toggle"
        type="checkbox"
        aria-label={title}
        checked={done}
        onChange={() => toggle(todo)}
      />
      <label onDoubleClick={() => editor.open(todo)}>{title}</label>
      <span className="actions">
        <button className="rename" aria-label="Edit" onClick={() => editor.open(todo)} />
        <button className="schedule" aria-label="Set deadline" onClick={() => chooseDeadline(todo)} />
        <button className="attach" aria-label="Attach file" onClick={() => chooseAttachment(todo)} />
        <button className="destroy" aria-label="Delete" onClick={() => destroy(todo)} />
      </span>
      {timeLeft && (
        <span className={timeLeft === overdue ? 'countdown overdue' : 'countdown'}>{timeLeft}</span>
      )}
      {file && (
        <span className="attachment">
          <b>{file.name}</b> {fileSize(file.size)}
          <button className="detach" aria-label="Remove file" onClick={() => detach(todo)} />
        </span>
      )}
      {isOpen && (
        <input
          className="edit"
          aria-label="Title"
          autoFocus
          value={draft}
          onChange={(event) => (editor.draft = event.target.value)}
          onKeyDown={(event) => handleEditorKey(event.nativeEvent, editor)}
          onBlur={editor.save}
        />
      )}
    </li>
  )
})
