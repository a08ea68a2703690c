<script>
  import { useSelector } from '@frond/svelte'

  const { app, id } = $props()
  const text = useSelector(() => app.titles[id].text)
</script>

<p>{$text}</p>
