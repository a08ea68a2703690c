<script lang="ts">
  import LazyBasket from '$lib/LazyBasket.svelte'
  import Shelf from '$lib/Shelf.svelte'
</script>

<Shelf />
<LazyBasket />
