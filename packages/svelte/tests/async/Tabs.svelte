<script>
  import { useSelector, useStore } from '@frond/svelte'

  const { store, load } = $props()
  const app = useStore(() => store)
  let tab = $state('a')
  const isPicked = $derived(app.picked.has(tab))
  const label = useSelector(() => (tab === 'a' ? app.first : app.second))
</script>

<button onclick={() => (tab += 'b')}>{app.clicks}</button>
<svelte:boundary>
  <p>{await load(tab)}|{isPicked}|{label.current}|{await load(tab, app.picked.has(tab))}</p>
  {#snippet pending()}Loading{/snippet}
</svelte:boundary>
<i>{app.clicks}{isPicked}{label.current}</i>
