<script>
  import { usePath, useSelector, useSnapshot, useStore } from '@frond/svelte'
  import { getContext } from 'svelte'
  import Garden from './Garden.svelte'

  const app = useStore(getContext('store'))
  const greeting = useSelector(() => app.greeting)
  const name = usePath(app, 'user.name')
  const plants = useSnapshot(app.plants)
</script>

<h1>{greeting.current}</h1>
<input type="text" bind:value={app.user.name} />
<input type="checkbox" bind:checked={app.settings.mail.weekly} />
<input type="search" bind:value={$name} />
<ul>
  {#each $plants as plant (plant)}
    <li>{plant}</li>
  {/each}
</ul>
<Garden />
