<script>
  import Reaction from './Reaction.svelte'

  const { setUp } = $props()
</script>

<svelte:boundary onerror={() => {}}>
  <Reaction {setUp} />
</svelte:boundary>
