<script lang="ts">
  import { useStore } from '@frond/svelte'
  import { getShop } from './context'

  const shop = useStore(getShop())
</script>

<section>
  <h1>{shop.shelf.title}</h1>
  <ul>
    {#each shop.shelf.plants as plant (plant.id)}
      <li>
        <span>{plant.name} <small>{plant.note}</small></span>
        <span>€{plant.price}</span>
        <button disabled={!shop.ready} aria-label="Add {plant.name}" onclick={() => shop.add(plant)}>
          Add
        </button>
      </li>
    {/each}
  </ul>
</section>
