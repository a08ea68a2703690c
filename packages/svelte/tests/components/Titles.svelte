<script>
  import { useStore } from '@frond/svelte'
  import Title from './Title.svelte'

  const { store } = $props()
  const app = useStore(() => store)
</script>

{#each Object.keys(app.titles) as id (id)}<Title {app} {id} />{/each}
