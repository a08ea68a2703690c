<script>
  import { useStore } from '@frond/svelte'

  const { store, options } = $props()
  const app = useStore(() => store)
</script>

<select bind:value={app.picked}>
  {#each options as plant (plant.id)}<option value={plant}>{plant.name}</option>{/each}
</select>
<select multiple bind:value={app.several}>
  {#each options as plant (plant.id)}<option value={plant}>{plant.name}</option>{/each}
</select>
{#each options as plant (plant.id)}
  <input type="radio" name="one" value={plant} bind:group={app.picked} />
  <input type="checkbox" value={plant} bind:group={app.several} />
{/each}
