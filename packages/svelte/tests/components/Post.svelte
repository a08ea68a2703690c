<script>
  import { useStore } from '@frond/svelte'

  const { store } = $props()
  const app = useStore(() => store)
</script>

{#await app.post}Loading{:then post}{post}{:catch error}{error.message}{/await}
