<script>
  import { useStore } from '@frond/svelte'
  import { getContext } from 'svelte'
  import Bed from './Bed.svelte'

  const app = useStore(getContext('store'))
  const trowels = $derived(app.tools.get('trowel'))
  if (!import.meta.env.SSR) app.visits++
</script>

<section>
  {#each app.beds as bed (bed.id)}<Bed {bed} />{/each}
  <output>{app.dryBeds} dry, {trowels} trowels</output>
  {#if app.note}<aside>{app.note.text}</aside>{/if}
</section>
