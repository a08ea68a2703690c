<script lang="ts">
  import { useStore } from '@frond/svelte'
  import { getShop } from '../../lib/get-shop'

  const shop = useStore(getShop())
</script>

<header>
  <strong>Fern & Moss</strong>
  <span>Hello, {shop.user}</span>
  <output>{shop.count} in the basket</output>
</header>
