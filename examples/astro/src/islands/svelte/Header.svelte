<script lang="ts">
  import { useStore } from '@frond/svelte'
  import { onMount } from 'svelte'
  import { getServerState, getShop } from '../../lib/get-shop'

  const shop = useStore(getShop())
  let view = $state.raw(getServerState())
  onMount(() => (view = shop))
</script>

<header>
  <strong>Fern & Moss</strong>
  <span>Hello, {view.page.user}</span>
  <output>{view.count} in the basket</output>
</header>
