/** @jsxImportSource solid-js */
import { useStore } from '@frond/solid'
import { createSignal, onMount, Show } from 'solid-js'
import { getServerState, getShop } from '../../lib/get-shop'

const freeFrom = 40

export function Postage() {
  const shop = useStore(getShop())
  const [view, setView] = createSignal(getServerState())
  onMount(() => setView(shop))

  return (
    <section aria-label="Postage">
      <h2>Postage</h2>
      <Show when={view().total < freeFrom} fallback={<p>Free for {view().page.user}.</p>}>
        <p>Spend €{freeFrom - view().total} more, and it is free.</p>
      </Show>
      <progress aria-label="Towards free postage" max={freeFrom} value={view().total} />
    </section>
  )
}
