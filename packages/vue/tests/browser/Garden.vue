<script setup>
import { useSelector, useStore } from '@frond/vue'
import { inject } from 'vue'
import Bed from './Bed.vue'

const state = useStore(inject('store'))
const trowels = useSelector(() => state.tools.get('trowel'))
if (!import.meta.env.SSR) state.visits++
</script>

<template>
  <section>
    <Bed v-for="bed in state.beds" :key="bed.id" :bed="bed" :name="bed.name" />
    <output>{{ state.dryBeds }} dry, {{ trowels }} trowels</output>
    <aside v-if="state.note">{{ state.note.text }}</aside>
  </section>
</template>
