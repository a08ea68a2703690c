<script>
  import { useStore } from '@frond/svelte'
  import Row from './Row.svelte'

  const { store, show } = $props()
  const app = useStore(() => store)
</script>

<ul>
  {#each app.rows as row (row.id)}<Row {row} {show} />{/each}
</ul>
