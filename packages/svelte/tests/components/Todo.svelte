<script>
  const { todo, isSelected } = $props()
</script>

<input type="checkbox" bind:checked={todo.done} />
<button onclick={() => (todo.title += '!')} aria-pressed={isSelected}>{todo.title}</button>
