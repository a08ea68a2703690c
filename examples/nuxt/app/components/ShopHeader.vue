<script setup lang="ts">
const shop = useShop()
const shelves = { ferns: 'Ferns', mosses: 'Mosses' }
</script>

<template>
  <header>
    <strong>Fern & Moss</strong>
    <span>Hello, {{ shop.user }}</span>
    <output>{{ shop.count }} in the basket</output>
  </header>
  <nav>
    <NuxtLink
      v-for="(title, id) in shelves"
      :key="id"
      :to="{ query: { shelf: id } }"
      :aria-current="id === shop.shelf.id ? 'page' : undefined"
    >
      {{ title }}
    </NuxtLink>
  </nav>
</template>
