<script lang="ts">
  import { useStore } from '@frond/svelte'
  import { addTodo, loadSuggestions, messageOf, state } from '../../store/index.js'

  const suggestions = useStore(state.suggestions)
</script>

<div class="suggestions">
  <h3>Suggested <code>&#123;#await&#125;</code></h3>
  {#await suggestions.titles}
    <p class="loading">Loading…</p>
  {:then titles}
    {#each titles as title (title)}
      <button class="suggestion" onclick={() => addTodo(title)}>{title}</button>
    {/each}
  {:catch error}
    <p class="failure">{messageOf(error)} <button onclick={() => loadSuggestions()}>Retry</button></p>
  {/await}
</div>
