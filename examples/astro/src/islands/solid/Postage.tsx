/** @jsxImportSource solid-js */
import { useStore } from '@frond/solid'
import { Show } from 'solid-js'
import { getShop } from '../../lib/get-shop'

const freeFrom = 40

export function Postage() {
  const shop = useStore(getShop())

  return (
    <section aria-label="Postage">
      <h2>Postage</h2>
      <Show when={shop.total < freeFrom} fallback={<p>Free for {shop.user}.</p>}>
        <p>Spend €{freeFrom - shop.total} more, and it is free.</p>
      </Show>
      <progress aria-label="Towards free postage" max={freeFrom} value={shop.total} />
    </section>
  )
}
