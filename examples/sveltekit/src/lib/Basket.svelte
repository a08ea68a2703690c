<script lang="ts">
  import { usePromise, useSelector, useStore } from '@frond/svelte'
  import { getShop } from './context'
  import { quotePostage } from './postage'

  const shop = useStore(getShop())
  const total = useSelector(() => shop.total)
  const delivery = usePromise(() => shop.delivery)
</script>

<section aria-label="Basket">
  <h2>Your basket</h2>
  <ul>
    {#each shop.basket as line (line.id)}
      <li>
        <span>{line.quantity} × {line.name}</span>
        <button aria-label="Remove {line.name}" onclick={() => shop.remove(line.id)}>Remove</button>
      </li>
    {/each}
  </ul>
  <p>{shop.basket.length > 0 ? `Total: €${total.current}` : 'Nothing here yet.'}</p>
  <small>Postage is {await quotePostage(total.current)}.</small>
  <small>{delivery.current.latest ?? 'Asking the courier…'}</small>
</section>
