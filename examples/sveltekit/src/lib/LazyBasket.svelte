<!-- @component The server renders the basket with the page. It hydrates later, when its own script has arrived. -->
<script lang="ts">
  const { default: Basket } = await import('./Basket.svelte')
</script>

<Basket />
