<script>
  import { untrack } from 'svelte'
  import TodoRow from './TodoRow.svelte'

  const { useState } = $props()
  const store = untrack(() => useState)()
</script>

<table>
  <tbody>
    {#each store.todos as row (row.id)}
      <TodoRow {row} />
    {/each}
  </tbody>
</table>
