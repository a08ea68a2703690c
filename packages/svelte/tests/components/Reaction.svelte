<script>
  import { untrack } from 'svelte'

  const { setUp } = $props()
  const read = untrack(() => setUp())
</script>

<p>{read?.()}</p>
