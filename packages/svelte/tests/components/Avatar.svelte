<script>
  import { useStore } from '@frond/svelte'

  const { store, onRender } = $props()
  const user = $derived(useStore(store))
</script>

<img src={user.picture} alt={onRender(user.name)} />
