<script setup lang="ts">
import { useStore } from '@frond/vue'
import { getShop } from '../../lib/get-shop'

const shop = useStore(getShop())
</script>

<template>
  <section>
    <h1>{{ shop.shelf.title }}</h1>
    <ul>
      <li v-for="plant in shop.shelf.plants" :key="plant.id">
        <span
          >{{ plant.name }} <small>{{ plant.note }}</small></span
        >
        <span>€{{ plant.price }}</span>
        <button :disabled="!shop.ready" :aria-label="`Add ${plant.name}`" @click="shop.add(plant)">
          Add
        </button>
      </li>
    </ul>
  </section>
</template>
