<script lang="ts">
  import { resolve } from '$app/paths'
  import { useStore } from '@frond/svelte'
  import { getShop } from './context'

  const shop = useStore(getShop())
  const shelves = { ferns: 'Ferns', mosses: 'Mosses' }
</script>

<header>
  <strong>Fern & Moss</strong>
  <span>Hello, {shop.user}</span>
  <output>{shop.count} in the basket</output>
</header>
<nav>
  {#each Object.entries(shelves) as [id, title] (id)}
    <a href={resolve(`/?shelf=${id}`)} aria-current={id === shop.shelf.id ? 'page' : undefined}>{title}</a>
  {/each}
</nav>
