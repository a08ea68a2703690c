<script>
  import { useStore } from '@frond/svelte'
  import Todo from './Todo.svelte'

  const { store } = $props()
  const app = useStore(() => store)
</script>

{#each app.todos as todo (todo)}
  <Todo {todo} isSelected={todo === app.selected} />
{/each}
<select bind:value={app.selected}>
  {#each app.todos as todo (todo)}
    <option value={todo}>{todo.title}</option>
  {/each}
</select>
