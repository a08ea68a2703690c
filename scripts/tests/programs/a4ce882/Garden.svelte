<script>
  import { usePath, useSelector, useStore } from '@frond/svelte'

  const { garden } = $props()
  const store = useStore(() => garden)
  const dry = useSelector(() => store.dry)
  const owner = usePath(() => garden, 'owner.name')
</script>

<p>{$owner}: {dry.current} dry</p>
{#each store.plants as plant (plant.id)}
  <button onclick={() => plant.water()}>{plant.name} {plant.watered}</button>
{/each}
