<script setup lang="ts">
const shop = useShop()
const view = useShopView()
</script>

<template>
  <section aria-label="Basket">
    <h2>Your basket</h2>
    <ul>
      <li v-for="line in view.basket" :key="line.id">
        <span>{{ line.quantity }} × {{ line.name }}</span>
        <button :aria-label="`Remove ${line.name}`" @click="shop.remove(line.id)">Remove</button>
      </li>
    </ul>
    <p>{{ view.basket.length > 0 ? `Total: €${view.total}` : 'Nothing here yet.' }}</p>
  </section>
</template>
