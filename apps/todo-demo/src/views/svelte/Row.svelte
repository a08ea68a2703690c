<script lang="ts">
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

  const { todo }: { todo: Todo } = $props()
  const timeLeft = $derived(countdown(todo))
  const draft = $derived(draftOf(todo, 'svelte'))

  let row: HTMLLIElement
  $effect(() => reportUpdate('svelte', row, todo.title, todo.done, todo.file, timeLeft, draft?.title))
</script>

<li bind:this={row} class={{ completed: todo.done, editing: draft }}>
  <input
    class="toggle"
    type="checkbox"
    aria-label={todo.title}
    checked={todo.done}
    onchange={() => toggle(todo)}
  />
  <!-- svelte-ignore a11y_label_has_associated_control (tied to the checkbox, a double-click would tick it) -->
  <label ondblclick={() => openEditor(todo, 'svelte')}>{todo.title}</label>
  <span class="actions">
    <button class="rename" aria-label="Edit" onclick={() => openEditor(todo, 'svelte')}></button>
    <button class="schedule" aria-label="Set deadline" onclick={() => chooseDeadline(todo)}></button>
    <button class="attach" aria-label="Attach file" onclick={() => chooseAttachment(todo)}></button>
    <button class="destroy" aria-label="Delete" onclick={() => destroy(todo)}></button>
  </span>
  <button class="grip" aria-label="Move" title="Drag, or press the arrow keys"></button>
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
  {#if draft}
    <input
      class="edit"
      aria-label="Title"
      bind:value={draft.title}
      onkeydown={(event) => handleEditorKey(event, todo)}
      onblur={(event) => handleEditorBlur(event, todo)}
      {@attach (input) => input.focus()}
    />
  {/if}
</li>
