<script>
  import { useSnapshot } from '@frond/svelte'

  const { store, show } = $props()
  const snapshot = useSnapshot(() => store)
</script>

<p>{show(snapshot.current)}</p>
