<script>
  import { useLocalStore } from '@frond/svelte'

  const { init, label } = $props()
  const local = useLocalStore(() => init())
</script>

<button onclick={() => local.count++}>{label}{local.count}</button>
