<script lang="ts">
  import { setServerState, setShop } from '$lib/context'
  import Header from '$lib/Header.svelte'
  import { createShop, keepBasket } from '$lib/shop'
  import { restore, snapshot } from '@frond/core'
  import { tick, untrack } from 'svelte'
  import '../style.css'
  import type { LayoutProps } from './$types'

  const { data, children }: LayoutProps = $props()

  const shop = setShop(createShop(untrack(() => data)))
  setServerState(snapshot(shop))

  // Runs again when a navigation brings new data.
  $effect.pre(() => restore(shop.page, data))

  // Once the header and the shelf have hydrated. `onMount` would also wait for every `await` on the page.
  $effect.pre(() => {
    const keeping = tick().then(() => keepBasket(shop))
    return () => keeping.then((stop) => stop())
  })
</script>

<Header />
<main>{@render children()}</main>
