<script>
  import { usePath } from '@frond/svelte'

  const { store, path } = $props()
  const text = usePath(
    () => store,
    () => path,
  )
</script>

<input bind:value={text.current} />
