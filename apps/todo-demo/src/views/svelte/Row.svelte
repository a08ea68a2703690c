<script lang="ts">
  import { useStore } from '@frond/svelte'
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

  const { todo }: { todo: Todo } = $props()
  const timeLeft = $derived(countdown(todo))
  const editor = useStore(createEditor())

  let row: HTMLLIElement
  $effect(() => reportUpdate('svelte', row, todo.title, todo.done, todo.file, timeLeft, { ...editor }))
</script>

<li bind:this={row} class={{ completed: todo.done, editing: editor.isOpen }}>
  <input
    class="toggle"
    type="checkbox"
    aria-label={todo.title}
    checked={todo.done}
    onchange={() => toggle(todo)}
  />
  <!-- svelte-ignore a11y_label_has_associated_control (tied to the checkbox, a double-click would tick it) -->
  <label ondblclick={() => editor.open(todo)}>{todo.title}</label>
  <span class="actions">
    <button class="rename" aria-label="Edit" onclick={() => editor.open(todo)}></button>
    <button class="schedule" aria-label="Set deadline" onclick={() => chooseDeadline(todo)}></button>
    <button class="attach" aria-label="Attach file" onclick={() => chooseAttachment(todo)}></button>
    <button class="destroy" aria-label="Delete" onclick={() => destroy(todo)}></button>
  </span>
  {#if timeLeft}
    <span class={['countdown', { overdue: timeLeft === overdue }]}>{timeLeft}</span>
  {/if}
  {#if todo.file}
    <span class="attachment">
      <b>{todo.file.name}</b>
      {fileSize(todo.file.size)}
      <button class="detach" aria-label="Remove file" onclick={() => detach(todo)}></button>
    </span>
  {/if}
  {#if editor.isOpen}
    <input
      class="edit"
      aria-label="Title"
      bind:value={editor.draft}
      onkeydown={(event) => handleEditorKey(event, editor)}
      onblur={editor.save}
      {@attach (input) => input.focus()}
    />
  {/if}
</li>
