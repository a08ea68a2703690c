<script setup lang="ts">
import { useSelector } from '@frond/vue'

const shop = useShop()
const total = useSelector(() => shop.total)
</script>

<template>
  <section aria-label="Basket">
    <h2>Your basket</h2>
    <ul>
      <li v-for="line in shop.basket" :key="line.id">
        <span>{{ line.quantity }} × {{ line.name }}</span>
        <button :aria-label="`Remove ${line.name}`" @click="shop.remove(line.id)">Remove</button>
      </li>
    </ul>
    <p>{{ shop.basket.length > 0 ? `Total: €${total}` : 'Nothing here yet.' }}</p>
  </section>
</template>
