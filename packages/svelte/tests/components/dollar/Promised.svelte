<script>
  import { usePromise } from '@frond/svelte'

  const { selector, arg, show } = $props()
  const result = usePromise(() => selector(arg))
</script>

<p>{show($result)}</p>
