<script setup lang="ts">
import { useStore } from '@frond/vue'
import { onMounted, shallowRef } from 'vue'
import { getServerState, getShop } from '../../lib/get-shop'

const shop = useStore(getShop())
const view = shallowRef(getServerState())
onMounted(() => (view.value = shop))
</script>

<template>
  <section>
    <h1>{{ view.page.shelf.title }}</h1>
    <ul>
      <li v-for="plant in view.page.shelf.plants" :key="plant.id">
        <span
          >{{ plant.name }} <small>{{ plant.note }}</small></span
        >
        <span>€{{ plant.price }}</span>
        <button :disabled="!view.ready" :aria-label="`Add ${plant.name}`" @click="shop.add(plant)">
          Add
        </button>
      </li>
    </ul>
  </section>
</template>
