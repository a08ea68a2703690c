<script>
  import { useSelector, useSnapshot, usePath, useStore } from '@frond/svelte'

  const { store, load } = $props()
  const app = useStore(() => store)
  const upper = useSelector(() => app.query.toUpperCase())
  const frozen = useSnapshot(() => store)
  const query = usePath(() => store, 'query')
</script>

<svelte:boundary>
  <p>
    {await load(app.query)}|{upper.current}|{frozen.current.query}|{$query}|{app.length}|{await load(
      upper.current,
    )}
  </p>
  {#snippet pending()}Loading{/snippet}
</svelte:boundary>
