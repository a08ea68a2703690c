<script>
  import { useSelector } from '@frond/svelte'
  import { untrack } from 'svelte'

  const { selector, arg, equals, show } = $props()
  const selected = useSelector(() => selector(arg), { equals: untrack(() => equals) })
</script>

<p>{show(selected.current)}</p>
