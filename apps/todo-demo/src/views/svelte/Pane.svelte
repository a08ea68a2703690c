<script lang="ts">
  import { keyOf } from '@frond/core'
  import { useStore } from '@frond/svelte'
  import { submitNewTodo } from '../../page/index.js'
  import { clearCompleted, count, drawn, filters, state, toggleAll } from '../../store/index.js'
  import Row from './Row.svelte'
  import Suggestions from './Suggestions.svelte'

  useStore(state)
</script>

<form class="composer" onsubmit={submitNewTodo}>
  <input
    class="toggle-all"
    type="checkbox"
    aria-label="Mark all as complete"
    hidden={state.todos.length === 0}
    checked={state.remaining === 0}
    onchange={() => toggleAll()}
  />
  <input
    class="new-todo"
    name="title"
    aria-label="New todo"
    placeholder="What needs doing?"
    autocomplete="off"
  />
</form>
<ul class="todo-list">
  {#each drawn.todos as todo (keyOf(todo))}
    <Row {todo} />
  {/each}
</ul>
<div class="footer" hidden={state.todos.length === 0}>
  <span class="todo-count">{count(state.remaining, 'item')} left</span>
  <button class="clear-completed" hidden={state.completed === 0} onclick={() => clearCompleted()}>
    Clear completed
  </button>
  <div class="filters">
    {#each filters as { name, label, href } (name)}
      <a {href} class={{ selected: name === state.filter }} aria-current={name === state.filter}>{label}</a>
    {/each}
  </div>
</div>
<Suggestions />
