<script>
  import { useStore } from '@frond/svelte'

  const { store, arg, show } = $props()
  const app = $derived(useStore(store))
</script>

<p>{show(app, arg)}</p>
