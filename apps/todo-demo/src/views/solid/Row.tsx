/** @jsxImportSource solid-js */
import { useStore } from '@frond/solid'
import { createEffect, createMemo, onMount, Show, type JSX } from 'solid-js'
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

export function Row(props: { todo: Todo }): JSX.Element {
  // <For> keys rows by identity, so a row keeps its todo for life.
  const todo = useStore(props.todo)
  const timeLeft = createMemo(() => countdown(todo))
  const draft = createMemo(() => draftOf(todo, 'solid'))

  let row: HTMLLIElement
  createEffect(() => reportUpdate('solid', row, todo.title, todo.done, todo.file, timeLeft(), draft()?.title))

  return (
    <li ref={(element) => (row = element)} classList={{ completed: todo.done, editing: !!draft() }}>
      <input
        class="toggle"
        type="checkbox"
        aria-label={todo.title}
        checked={todo.done}
        onChange={() => toggle(todo)}
      />
      <label onDblClick={() => openEditor(todo, 'solid')}>{todo.title}</label>
      <span class="actions">
        <button class="rename" aria-label="Edit" onClick={() => openEditor(todo, 'solid')} />
        <button class="schedule" aria-label="Set deadline" onClick={() => chooseDeadline(todo)} />
        <button class="attach" aria-label="Attach file" onClick={() => chooseAttachment(todo)} />
        <button class="destroy" aria-label="Delete" onClick={() => destroy(todo)} />
      </span>
      <button class="grip" aria-label="Move" title="Drag, or press the arrow keys" />
      <Show when={timeLeft()}>
        <span class="countdown" classList={{ overdue: timeLeft() === overdue }}>
          {timeLeft()}
        </span>
      </Show>
      <Show when={todo.file}>
        {(file) => (
          <span class="attachment">
            <b>{file().name}</b> {fileSize(file().size)}
            <button class="detach" aria-label="Remove file" onClick={() => detach(todo)} />
          </span>
        )}
      </Show>
      <Show when={draft()} keyed>
        {(draft) => (
          <input
            class="edit"
            aria-label="Title"
            ref={(input) => onMount(() => input.focus())}
            value={draft.title}
            onInput={(event) => (draft.title = event.target.value)}
            onKeyDown={(event) => handleEditorKey(event, todo)}
            onBlur={(event) => handleEditorBlur(event, todo)}
          />
        )}
      </Show>
    </li>
  )
}
