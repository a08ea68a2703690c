<script lang="ts">
  import { browser } from '$app/environment'
  import { setShop } from '$lib/context'
  import Header from '$lib/Header.svelte'
  import { createShop, keepBasket } from '$lib/shop'
  import { hydrateStore } from '@frond/core'
  import { onDestroy } from 'svelte'
  import '../style.css'
  import type { LayoutProps } from './$types'

  const { data, children }: LayoutProps = $props()

  const shop = setShop(createShop())
  const takeData = () => void hydrateStore(shop, data)

  // Once for the first render, since a server runs no effects, and again when a navigation brings new data.
  takeData()
  $effect.pre(takeData)

  // Not in `onMount`, which waits for every `await` on the page.
  if (browser) onDestroy(keepBasket(shop))
</script>

<Header />
<main>{@render children()}</main>
