<script lang="ts">
  import { usePromise, useStore } from '@frond/svelte'
  import { onMount } from 'svelte'
  import { getServerState, getShop } from './context'
  import { quotePostage } from './postage'

  const shop = useStore(getShop())
  const delivery = usePromise(() => shop.page.delivery)

  // The shop may have changed before this part hydrates, so it starts from what the server rendered.
  const serverState = getServerState()
  let isMounted = $state(false)
  onMount(() => (isMounted = true))
  const view = $derived(isMounted ? shop : serverState)
  const estimate = $derived(isMounted ? delivery.current.latest : undefined)

  // An `await` holds back all that changes together with its input. With a copy for input, the list does not wait.
  // eslint-disable-next-line svelte/prefer-writable-derived -- A derived would change together with the list.
  let quotedTotal = $state(serverState.total)
  $effect(() => {
    quotedTotal = shop.total
  })
</script>

<section aria-label="Basket">
  <h2>Your basket</h2>
  <ul>
    {#each view.basket as line (line.id)}
      <li>
        <span>{line.quantity} × {line.name}</span>
        <button aria-label="Remove {line.name}" onclick={() => shop.remove(line.id)}>Remove</button>
      </li>
    {/each}
  </ul>
  <p>{view.basket.length > 0 ? `Total: €${view.total}` : 'Nothing here yet.'}</p>
  <small>Postage is {await quotePostage(quotedTotal)}.</small>
  <small>{estimate ?? 'Asking the courier…'}</small>
</section>
