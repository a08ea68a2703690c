<script setup lang="ts">
import { useStore } from '@frond/vue'
import { addTodo, state } from '../../store/index.js'

const titles = await useStore(state).suggestions.titles
</script>

<template>
  <button v-for="title in titles" :key="title" class="suggestion" @click="addTodo(title)">{{ title }}</button>
</template>
