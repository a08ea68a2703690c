<script>
  import { useStore } from '@frond/svelte'
  import LegacyRow from './LegacyRow.svelte'

  export let store
  const app = useStore(store)
</script>

{#each app.todos as todo (todo)}<LegacyRow {todo} />{/each}
